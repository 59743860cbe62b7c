namespace FleetManager.Serving;

/// <summary>How the program logs unless the <c>Logging</c> section says otherwise.</summary>
internal static class LogDefaults
{
    public static IReadOnlyDictionary<string, string?> Settings { get; } = new Dictionary<string, string?>
    {
        ["Logging:Console:LogToStandardErrorThreshold"] = nameof(LogLevel.Trace),
        ["Logging:Console:FormatterName"] = PlainLogFormatter.FormatterName,

        // For the JSON formatter, which would otherwise give no time.
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-dd'T'HH:mm:ss.fffK",
        ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
        ["Logging:LogLevel:Default"] = nameof(LogLevel.Information),
        ["Logging:LogLevel:Microsoft"] = nameof(LogLevel.Warning),

        // It would repeat, with a stack trace, a failure to start that we explain ourselves.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = nameof(LogLevel.Critical),
    };
}
