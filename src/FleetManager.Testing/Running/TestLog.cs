using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace FleetManager.Testing.Running;

/// <summary>Passes the line's log to the test's, which xunit shows beside a failure.</summary>
internal sealed class TestLog(ILoggingAdapter test) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var level = logLevel switch
        {
            >= LogLevel.Error => Akka.Event.LogLevel.ErrorLevel,
            LogLevel.Warning => Akka.Event.LogLevel.WarningLevel,
            _ => Akka.Event.LogLevel.InfoLevel,
        };
        test.Log(level, exception, "{0}", formatter(state, exception));
    }

    public void Dispose()
    {
        // The log is the test's.
    }
}
