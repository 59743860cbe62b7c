using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>labels import</c>: sends a file as it was saved. The instance reads and judges it.</summary>
internal static class LabelsCommand
{
    public static Command Create(Terminal terminal) =>
        new("labels", "Give tags their serial or order numbers.") { CreateImport(terminal) };

    private static Command CreateImport(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "CSV with the columns tag, label and perhaps from." };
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
            await using var bytes = File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
                : throw new CommandException($"There is no file '{path}'. Name a CSV file.", ExitCode.Usage);
            var reply = await api.PostCsvAsync(
                route, bytes, fault => terminal.Warn($"{path}, {fault}"), cancel);
            var count = api.Parse<ImportReply>(reply).Imported;
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply);
            }
            else
            {
                terminal.Print(count == 1 ? "Imported 1 label." : $"Imported {count} labels.");
            }

            return ExitCode.Done;
        });
        return command;
    }
}
