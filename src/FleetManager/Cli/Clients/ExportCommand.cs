using System.CommandLine;
using FleetManager.History.Exports;

namespace FleetManager.Cli.Clients;

/// <summary><c>export</c>: every visit that matches, as a file to send on.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = new Option<string>("--format") { Description = "[default: by the file's extension, or csv]" }
            .AcceptOnlyFromAmong([.. ExportFormat.All.Select(known => known.Name)]);
        var output = new Option<string>("--output", "-o")
        {
            Description = "The file to write or replace. [default: standard output]",
            HelpName = "FILE",
        };
        var of = new Option<string>("--of")
        {
            Description = "Any visits, or only those with deviations. [default: visits]",
        }.AcceptOnlyFromAmong("visits", "deviations");
        Option[] filters = [of, .. Filters.OfVisits(terminal.Time), Filters.Route, Filters.Kind];
        var (zone, instance) = (new ZoneOption(), new InstanceOptions());
        var command = new Command("export", "Save visits as CSV, an Excel workbook or EPCIS.");
        Array.ForEach([format, output, .. filters, zone, instance.Url, instance.Key], command.Add);
        command.SetAction(async (arguments, cancel) =>
        {
            var path = arguments.GetValue(output) is { } given and not "-" ? given : null;
            var chosen = arguments.GetValue(format) is { } name ? ExportFormat.Find(name)! : FormatOf(path);
            var selection = Filters.Query(filters, arguments);
            var route = ApiClient.Route(
                "/export", [("format", chosen.Name), ("zone", zone.Read(arguments, terminal)), .. selection]);
            using var api = instance.CreateClient(arguments, terminal);
            var download = new Download(api, route, chosen.MediaType, terminal);
            await (path is not null ? download.SaveAsync(path, cancel)
                : chosen == ExportFormat.Xlsx ? PipeWorkbookAsync(download, cancel)
                : download.PrintAsync(cancel));
            await UnknownNames.WarnAsync(api, selection, terminal, cancel);
            return ExitCode.Done;
        });
        return command;
    }

    private static ExportFormat FormatOf(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".csv" => ExportFormat.Csv,
        ".xlsx" => ExportFormat.Xlsx,
        ".jsonld" or ".json" => ExportFormat.Epcis,
        _ => throw new CommandException(
            $"The name '{path}' tells no format. End it in .csv, .xlsx or .jsonld, or give --format.", ExitCode.Usage),
    };

    private static async Task PipeWorkbookAsync(Download download, CancellationToken cancel)
    {
        if (!Console.IsOutputRedirected)
        {
            throw new CommandException("A workbook cannot be shown in a terminal. Give --output FILE.", ExitCode.Usage);
        }

        await using var bytes = Console.OpenStandardOutput();
        await download.CopyAsync(bytes.WriteAsync, cancel);
    }
}
