using System.CommandLine;
using FleetManager.History.Exports;

namespace FleetManager.Cli.Clients;

/// <summary>Where a file from <c>/export</c> goes, and in what form.</summary>
internal sealed class ExportOptions(Terminal terminal, string withoutOutput)
{
    private readonly ZoneOption _zone = new();

    private readonly Option<string> _format =
        new Option<string>("--format") { Description = "[default: by the file's extension, or csv]" }
            .AcceptOnlyFromAmong([.. ExportFormat.All.Select(known => known.Name)]);

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = $"The file to write or replace. [default: {withoutOutput}]",
        HelpName = "FILE",
    };

    private readonly Option<bool> _plain = new("--plain")
    {
        Description = "For EPCIS: leave out all that may change later, so that a visit keeps one eventID.",
        Arity = ArgumentArity.Zero,
    };

    public Option[] All => [_format, _output, _zone, _plain];

    public bool AsksForFile(ParseResult arguments) =>
        (arguments.GetValue(_output) ?? arguments.GetValue(_format)) is not null;

    /// <summary>Refuses what is wrong with the options before anything is done.</summary>
    /// <returns>What fetches the file for a query.</returns>
    public Func<(string Name, string? Value)[], CancellationToken, Task> Prepare(ParseResult arguments, ApiClient api)
    {
        var path = arguments.GetValue(_output) is { } given and not "-" ? Download.Check(given) : null;
        var format = arguments.GetValue(_format) is { } name ? ExportFormat.Find(name)! : FormatOf(path);
        if (path is null && !format.IsText && !Console.IsOutputRedirected)
        {
            var file = format == ExportFormat.Xlsx ? "A workbook" : "A Parquet file";
            throw new CommandException($"{file} cannot be shown in a terminal. Give --output FILE.", ExitCode.Usage);
        }

        (string, string?)[] form =
            [("format", format.Name), ("zone", _zone.Read(arguments, terminal)), .. Filters.Query([_plain], arguments)];
        return (query, cancel) =>
        {
            var download =
                new Download(api, ApiClient.Route("/export", [.. form, .. query]), format.MediaType, terminal);
            return path is not null ? download.SaveAsync(path, cancel)
                : format.IsText ? download.PrintAsync(cancel)
                : PipeAsync(download, cancel);
        };
    }

    private static ExportFormat FormatOf(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".csv" => ExportFormat.Csv,
        ".xlsx" => ExportFormat.Xlsx,
        ".jsonld" or ".json" => ExportFormat.Epcis,
        ".parquet" => ExportFormat.Parquet,
        _ => throw new CommandException(
            $"The name '{path}' tells no format. End it in .csv, .xlsx, .jsonld or .parquet, or give --format.",
            ExitCode.Usage),
    };

    private static async Task PipeAsync(Download download, CancellationToken cancel)
    {
        await using var bytes = Console.OpenStandardOutput();
        await download.CopyAsync(bytes.WriteAsync, cancel);
    }
}
