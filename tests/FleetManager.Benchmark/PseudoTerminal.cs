using System.Runtime.InteropServices;
using FleetManager.Links;
using FleetManager.Simulator;
using Microsoft.Win32.SafeHandles;

namespace FleetManager.Benchmark;

/// <summary>A serial port with the device's end in our hands.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int ReadWrite = 2;
    private static readonly int NoControl = OperatingSystem.IsMacOS() ? 0x20000 : 0x100;
    private static readonly int CloseOnExec = OperatingSystem.IsMacOS() ? 0 : 0x80000;
    private static readonly Lock NameLock = new();

    public PseudoTerminal()
    {
        var master = OpenMaster(ReadWrite | NoControl | CloseOnExec);
        if (master < 0 || Grant(master) != 0 || Unlock(master) != 0)
        {
            throw new IOException("No pseudo-terminal could be opened.");
        }

        lock (NameLock)
        {
            Address = new SerialAddress(Marshal.PtrToStringAnsi(NameOf(master))!);
        }

        Device = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
    }

    /// <summary>What the program opens.</summary>
    public SerialAddress Address { get; }

    public FileStream Device { get; }

    /// <param name="address">That of the devices, if it is not ours.</param>
    public void Serve(SimulatedPlant plant, SerialAddress? address = null) =>
        _ = plant.ServeAsync(address ?? Address, Device, default);

    public void Dispose() => Device.Dispose();

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int OpenMaster(int flags);

    [DllImport("libc", EntryPoint = "grantpt")]
    private static extern int Grant(int master);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(int master);

    [DllImport("libc", EntryPoint = "ptsname")]
    private static extern nint NameOf(int master);
}
