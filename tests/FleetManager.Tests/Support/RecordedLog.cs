using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Support;

/// <summary>Keeps all that is logged, in every category.</summary>
internal sealed class RecordedLog : ILoggerProvider, ILogger
{
    public ConcurrentQueue<Entry> All { get; } = new();

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var code = (state as IEnumerable<KeyValuePair<string, object?>>)?.FirstOrDefault(f => f.Key == "Code");
        All.Enqueue(new(logLevel, eventId.Name, code?.Value as string, formatter(state, exception), exception));
    }

    /// <summary>The entries outlast the host that logged them.</summary>
    public void Dispose()
    {
    }

    public sealed record Entry(LogLevel Level, string? Name, string? Code, string Message, Exception? Exception);
}
