using System.Runtime.InteropServices;

namespace FleetManager.Cli;

/// <summary>
/// Notices that nobody reads standard output any more, as in <c>fleetmanager tail | head</c>. .NET ignores SIGPIPE
/// and its console swallows the failed write, so we ask the system. Windows has no such call.
/// </summary>
internal static class OutputPipe
{
    private const int StandardOutput = 1;
    private const short PollOut = 0x04;
    private const short PollError = 0x08;
    private const short PollHangUp = 0x10;

    public static bool IsClosed()
    {
        var request = new PollRequest { Descriptor = StandardOutput, Events = PollOut };
        return !OperatingSystem.IsWindows()
            && Poll(ref request, count: 1, timeoutMs: 0) > 0
            && (request.ReturnedEvents & (PollError | PollHangUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short ReturnedEvents;
    }
}
