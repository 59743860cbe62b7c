using System.Runtime.Versioning;
using FleetManager.Cli;
using FleetManager.Serving;
using Microsoft.Extensions.Logging.Console;

namespace FleetManager.Services;

/// <summary>Sends a service's log to where its system keeps logs.</summary>
internal static class ServiceLog
{
    public static IServiceCollection AddServiceLog(this IServiceCollection services, Terminal terminal) =>
        WindowsService.IsThisProcess ? services.AddLogging(ToEventLog)
        : Systemd.KeepsTheLog(terminal) ? services.AddLogging(ToJournald)
        : services;

    [SupportedOSPlatform("windows")]
    public static void ToEventLog(ILoggingBuilder logging) =>
        logging.AddEventLog(log => log.SourceName = WindowsService.Name);

    private static void ToJournald(ILoggingBuilder logging) => logging
        .AddConsoleFormatter<JournaldLogFormatter, ConsoleFormatterOptions>()
        .Services.PostConfigure<ConsoleLoggerOptions>(console =>
        {
            // A format that the configuration asks for, such as JSON, stays.
            if (console.FormatterName == PlainLogFormatter.FormatterName)
            {
                console.FormatterName = JournaldLogFormatter.FormatterName;
            }
        });
}
