using System.CommandLine;
using FleetManager.Files;

namespace FleetManager.Cli;

/// <summary>The options that settle what a CSV file cannot say about itself.</summary>
internal sealed class CsvFileOptions
{
    public Option<string> Encoding { get; } = new("--encoding")
    {
        Description = "The file's code page, such as windows-1252 or gbk, if it is not Unicode.",
        HelpName = "NAME",
    };

    public Option<string> Dates { get; } = new Option<string>("--dates")
    {
        Description = "Whether the day or the month comes first in a date such as 01/02/2026.",
    }.AcceptOnlyFromAmong("dmy", "mdy");

    public CsvOptions Read(ParseResult arguments, Terminal terminal) => new()
    {
        Encoding = arguments.GetValue(Encoding),
        Dates = arguments.GetValue(Dates) switch { "dmy" => DateOrder.Dmy, "mdy" => DateOrder.Mdy, _ => null },
        Zone = terminal.Time.LocalTimeZone,
    };
}
