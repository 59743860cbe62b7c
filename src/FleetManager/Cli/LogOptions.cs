using System.CommandLine;
using System.Globalization;
using FleetManager.Cli.Clients;
using FleetManager.Configuration;
using FleetManager.Files;
using FleetManager.Http.Routes;

namespace FleetManager.Cli;

/// <summary>The options by which a log of visits is read, for an import and for a replay alike.</summary>
internal sealed class LogOptions
{
    private readonly CsvFileOptions _csv = new();
    private readonly ZoneOption _zone = new();

    private readonly Option<string> _columns = new("--columns")
    {
        Description = "What the file calls its columns, as in time=Stamp,tag=card_id. time=Date+Time joins two.",
        HelpName = "NAMES",
    };

    private readonly Option<int?> _mergeMs = new("--merge-ms")
    {
        Description = "Reads of a tag at a station that are at most this far apart are one visit.",
        HelpName = "MS",
        CustomParser = argument =>
        {
            var text = argument.Tokens[0].Value;
            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var ms)
                || ms > ImportRoutes.MostMergeMs)
            {
                argument.AddError(
                    $"--merge-ms: expected a whole number from 0 to {ImportRoutes.MostMergeMs}, not '{text}'.");
            }

            return ms;
        },
    };

    public Option[] All => [_columns, _mergeMs, _zone, _csv.Dates, _csv.Encoding];

    public static string NoteOnEncoding(string path, string assumed) =>
        $"{path} is not UTF-8, and was read as {assumed}. If it is not that, give --encoding.";

    /// <summary>For an instance that reads the file.</summary>
    public (string Name, string? Value)[] Query(ParseResult arguments, Terminal terminal) =>
    [
        .. Filters.Query([_columns, _csv.Dates, _csv.Encoding], arguments),
        ("mergeMs", arguments.GetValue(_mergeMs)?.ToString(CultureInfo.InvariantCulture)),
        ("zone", _zone.Read(arguments, terminal)),
    ];

    public TimeSpan? MergeWithin(ParseResult arguments) =>
        arguments.GetValue(_mergeMs) is { } ms ? TimeSpan.FromMilliseconds(ms) : null;

    /// <exception cref="FileFormatException">The columns or the zone cannot be understood.</exception>
    public CsvOptions Read(ParseResult arguments, Terminal terminal)
    {
        var options = _csv.Read(arguments, terminal);
        return options with
        {
            Columns = ColumnNames.Parse(arguments.GetValue(_columns) ?? "", LoggedVisit.Columns),
            Zone = arguments.GetValue(_zone) is not { } name ? options.Zone
                : TimeZones.Find(name)
                ?? throw new FileFormatException($"--zone: expected one such as Europe/Berlin or UTC, not '{name}'."),
        };
    }
}
