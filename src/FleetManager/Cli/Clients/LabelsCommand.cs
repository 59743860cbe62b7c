using System.CommandLine;
using System.Text.Json.Nodes;

namespace FleetManager.Cli.Clients;

/// <summary><c>labels</c>: sets one, or sends a list as it was saved. The instance reads and judges that.</summary>
internal static class LabelsCommand
{
    public static Command Create(Terminal terminal) =>
        new("labels", "Give tags their serial or order numbers.") { CreateSet(terminal), CreateImport(terminal) };

    /// <summary>A spreadsheet may still have the file open.</summary>
    public static FileStream OpenFile(string path) => File.Exists(path)
        ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : throw new CommandException($"There is no file '{path}'. Name a CSV or xlsx one.", ExitCode.Usage);

    private static StatementCommand<StatementReply> CreateSet(Terminal terminal)
    {
        var tag = new PathArgument("TAG", "An id in hex, such as E00401004C5F494C.", "a tag id");
        var label = new Argument<string>("LABEL") { Description = "A serial or order number." };
        var variant = new Option<string>("--variant") { Description = "The part's variant.", HelpName = "VARIANT" };
        var from = new TimeOption("--from", "Since when it holds", terminal.Time);
        return new StatementCommand<StatementReply>(
            "set",
            "Give a tag a label.",
            [tag, label, variant, from],
            terminal,
            arguments => (HttpMethod.Put, $"{tag.RouteIn(arguments, "tags")}/label", new JsonObject
            {
                ["label"] = arguments.GetValue(label),
                ["variant"] = arguments.GetValue(variant),
                ["from"] = arguments.GetValue(from)?.ToString(),
            }),
            reply => $"{reply.Tag} has the label {reply.Label} since "
                + $"{new LocalTime(terminal.Time).Format(reply.From) ?? "its first sighting"}. "
                + Changed(reply.VisitsChanged));
    }

    private static Command CreateImport(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "CSV or xlsx, with the columns tag and label, and perhaps from and variant.",
        };
        var (csv, zone, instance, json) =
            (new CsvFileOptions(), new ZoneOption(), new InstanceOptions(), new JsonOption());
        var command = new Command("import", "Set the labels in a file: all of them, or none if a row is wrong.")
        {
            file, csv.Encoding, csv.Dates, zone, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            var path = arguments.GetRequiredValue(file);
            var route = ApiClient.Route(
                "/labels",
                [.. Filters.Query([csv.Encoding, csv.Dates], arguments), ("zone", zone.Read(arguments, terminal))]);
            using var api = instance.CreateClient(arguments, terminal);
            await using var bytes = OpenFile(path);
            var reply = await api.PostCsvAsync(
                route, bytes, fault => terminal.Warn($"{path}, {fault}"), cancel);
            var imported = api.Parse<LabelImportReply>(reply);
            json.Print(arguments, terminal, reply, () => Print(imported, path, terminal));
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(LabelImportReply reply, string path, Terminal terminal)
    {
        if (reply.Encoding is { } encoding)
        {
            terminal.Warn(LogOptions.NoteOnEncoding(path, encoding));
        }

        foreach (var note in reply.Notes ?? [])
        {
            terminal.Warn($"{path}, {note}");
        }

        var passedOver = reply.PassedOver > 0 ? $", and passed over {reply.PassedOver}" : "";
        var labels = Counted.Of(reply.Imported, "label");
        terminal.Print($"Imported {labels}{passedOver}. {Changed(reply.VisitsChanged)}".TrimEnd());
    }

    public static string Changed(long? visits) => visits switch
    {
        null => "",
        0 => "No visit has changed.",
        1 => "1 visit has changed.",
        _ => $"{visits} visits have changed.",
    };
}
