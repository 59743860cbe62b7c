using System.Data.Common;
using System.Globalization;
using FleetManager.Cli;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace FleetManager.Serving;

/// <summary>
/// One line an entry: local time, level and message. Only a failure that we did not expect has a stack trace.
/// </summary>
internal sealed class PlainLogFormatter(TimeProvider time) : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "plain";

    public static string Describe(Exception failure) =>
        failure.GetBaseException() is DbException storage ? $"  {storage.Message}" : $"{failure}";

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var now = time.GetLocalNow().ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture);
        var message = Printable.From(logEntry.Formatter(logEntry.State, logEntry.Exception));
        textWriter.WriteLine($"{now} {NameOf(logEntry.LogLevel),-5} {message}");
        if (logEntry.Exception is { } failure)
        {
            textWriter.WriteLine(Describe(failure));
        }
    }

    private static string NameOf(LogLevel level) => level switch
    {
        LogLevel.Trace or LogLevel.Debug => "debug",
        LogLevel.Information => "info",
        LogLevel.Warning => "warn",
        _ => "error",
    };
}
