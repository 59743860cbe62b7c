using Microsoft.Extensions.Logging;

namespace FleetManager.Cluster;

/// <summary>
/// Lowers to <c>Debug</c> what Akka says of every late heartbeat and failed dial, since the roster logs what comes of
/// them. Akka's own log filters would not do: the logger of Akka.Hosting ignores them.
/// </summary>
internal sealed class AkkaLog(ILoggerFactory logs) : ILoggerFactory
{
    /// <summary>Akka calls these errors, but they only accompany the loss or the refusal of a node.</summary>
    private static readonly string[] Routine =
    [
        "Disassociated",
        "No response from remote",
        "unable to update a distributed state within",
        "TLS handshake failed",
    ];

    /// <summary>The one warning that nothing else would show: a message that this release cannot read.</summary>
    private const string Unreadable = "Deserialization failed";

    public ILogger CreateLogger(string categoryName) => new Lowering(logs.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => logs.AddProvider(provider);

    /// <summary>The factory is the host's.</summary>
    public void Dispose()
    {
    }

    private static bool IsRoutine(LogLevel level, string text) => level switch
    {
        LogLevel.Warning => !text.Contains(Unreadable, StringComparison.Ordinal),
        LogLevel.Error => Array.Exists(Routine, words => text.Contains(words, StringComparison.Ordinal)),
        _ => false,
    };

    private sealed class Lowering(ILogger log) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => log.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => log.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            var level = IsRoutine(logLevel, formatter(state, exception)) ? LogLevel.Debug : logLevel;
            log.Log(level, eventId, state, exception, formatter);
        }
    }
}
