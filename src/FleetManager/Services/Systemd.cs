using System.Net.Sockets;
using FleetManager.Cli;
using Microsoft.Extensions.Hosting.Systemd;

namespace FleetManager.Services;

/// <summary>
/// Tells systemd how the start and the stop are going, and does nothing where it did not start us. The library's own
/// lifetime would report readiness before the readers have been started, and would take SIGTERM from the command.
/// </summary>
internal static class Systemd
{
    private const string SocketVariable = "NOTIFY_SOCKET";

    /// <summary>The second variable alone proves nothing, since a desktop's terminals inherit it.</summary>
    public static bool KeepsTheLog(Terminal terminal) =>
        terminal.Environment.ContainsKey(SocketVariable) && terminal.Environment.ContainsKey("JOURNAL_STREAM");

    /// <param name="status">One line for <c>systemctl status</c>.</param>
    public static void ReportReady(string status, Terminal terminal) =>
        Notify(new ServiceState($"{ServiceState.Ready}\nSTATUS={Printable.From(status)}"), terminal);

    public static void ReportStopping(Terminal terminal) => Notify(ServiceState.Stopping, terminal);

    private static void Notify(ServiceState state, Terminal terminal)
    {
        try
        {
            new SystemdNotifier().Notify(state);
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            terminal.Warn($"Cannot reach systemd through {SocketVariable}; unset it outside a service. {e.Message}");
        }
    }
}
