using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;

namespace FleetManager.Cli;

/// <summary>
/// What <c>run</c> says between the lines of its log, whatever the log's level, and also while it has no server. Where
/// the log is JSON, so is this.
/// </summary>
internal sealed class RunNotices(IServiceProvider server, Terminal terminal)
{
    private const string Category = "FleetManager.Run";

    private readonly ConsoleFormatter? _json =
        IsJson(server.GetRequiredService<IOptionsMonitor<ConsoleLoggerOptions>>().CurrentValue.FormatterName)
            ? server.GetServices<ConsoleFormatter>().First(formatter => IsJson(formatter.Name))
            : null;

    public void Say(LogLevel level, string line)
    {
        if (_json is null)
        {
            terminal.Warn(line);
            return;
        }

        // In one write, so that no line of the log comes in between.
        using var whole = new StringWriter();
        _json.Write(new LogEntry<string>(level, Category, default, line, null, (text, _) => text), null, whole);
        terminal.Error.Write(whole.ToString());
    }

    private static bool IsJson(string? name) =>
        string.Equals(name, ConsoleFormatterNames.Json, StringComparison.OrdinalIgnoreCase);
}
