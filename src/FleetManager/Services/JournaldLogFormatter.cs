using FleetManager.Cli;
using FleetManager.Serving;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace FleetManager.Services;

/// <summary>Leaves the time to journald, and gives it each line's priority, as sd-daemon(3) describes.</summary>
internal sealed class JournaldLogFormatter() : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "journald";

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var message = logEntry.Formatter(logEntry.State, logEntry.Exception);
        var failure = logEntry.Exception is { } e ? PlainLogFormatter.Describe(e).Split(Environment.NewLine) : [];
        foreach (var line in failure.Prepend(message))
        {
            textWriter.WriteLine($"<{PriorityOf(logEntry.LogLevel)}>{Printable.From(line)}");
        }
    }

    private static int PriorityOf(LogLevel level) => level switch
    {
        LogLevel.Critical => 2,
        LogLevel.Error => 3,
        LogLevel.Warning => 4,
        LogLevel.Information => 6,
        _ => 7,
    };
}
