using System.Runtime.InteropServices;

namespace FleetManager.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a token. The parser's own handler begins to listen only at a command's first wait,
/// which is seconds into a start, and its time limit is fixed before the configuration has been read.
/// </summary>
internal static class StopSignals
{
    private static readonly CancellationTokenSource Stop = new();

    /// <summary>Kept until the process ends, since a registration that is collected stops listening.</summary>
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static CancellationToken Listen()
    {
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));
        return Stop.Token;
    }

    private static void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        Stop.Cancel();
        if (OperatingSystem.IsWindows() && context.Signal == PosixSignal.SIGTERM)
        {
            // Windows is shutting down, and ends the process as soon as this returns.
            Thread.Sleep(Timeout.Infinite);
        }
    }
}
