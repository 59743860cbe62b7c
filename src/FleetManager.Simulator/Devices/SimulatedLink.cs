using System.Diagnostics;
using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Simulator.Dte104Ascii;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator.Devices;

/// <summary>The devices at one address, and the cable to their host. Only a master serves several.</summary>
internal sealed class SimulatedLink
{
    /// <summary>A host that hangs up and dials again at once can be here before its hang-up is.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromMilliseconds(500);

    /// <summary>Less than a host's shortest back-off, and more than it takes to try again at once.</summary>
    private static readonly TimeSpan Recovery = TimeSpan.FromMilliseconds(100);

    private readonly List<HostConnection> _hosts = [];

    /// <summary>The host that frames go to. Of several, it is the one that spoke last.</summary>
    private HostConnection? _host;
    private int _connections;
    private int _open;
    private int _refusals;
    private int _longestQueue;

    /// <summary>After a cut: when the first new connection came, or null until one has.</summary>
    private long? _recoveringSince = 0;
    private volatile bool _holdsDeadConnection;

    public SimulatedLink(DeviceModel model, IReadOnlyList<SimulatedReader> readers, TagMemory memory)
        : this([.. readers.Select(reader => (reader, model))], memory, TimeProvider.System)
    {
    }

    public SimulatedLink(
        IReadOnlyList<(SimulatedReader Reader, DeviceModel Model)> readers, TagMemory memory, TimeProvider time)
    {
        Address = readers[0].Reader.Address;
        Devices = [.. readers.Select(each => new SimulatedDevice(each.Reader, each.Model, this))];
        if (Devices.FirstOrDefault(each => each.Model.CreateHead is null == Address is MasterAddress) is { } misfit)
        {
            throw new SimulatorException(
                $"{misfit.Name}: a {misfit.Model.Name} cannot be at {Address}. Correct the model or the address.");
        }

        Firmware = Address is TcpMasterAddress master
            ? MasterFirmware.Create(master, Devices, memory, time)
            : CreateFirmware(memory);
    }

    /// <summary>Guards the devices, their heads and the firmware.</summary>
    public Lock Gate { get; } = new();

    public LinkAddress Address { get; set; }

    public IReadOnlyList<SimulatedDevice> Devices { get; }

    public IFirmware Firmware { get; }

    public Cable Cable { get; } = new();

    public Habits Habits { get; } = new();

    public byte[]? LastSent { get; private set; }

    public int LongestQueue => Volatile.Read(ref _longestQueue);

    public HostConnection? Host => Volatile.Read(ref _host);

    public bool HasHost => Host is not null;

    public int Connections => Volatile.Read(ref _connections);

    public int OpenConnections => Volatile.Read(ref _open);

    public HostConnection? OldestHost
    {
        get
        {
            lock (Gate)
            {
                return _hosts.FirstOrDefault();
            }
        }
    }

    public int Refusals => Volatile.Read(ref _refusals);

    public bool IsDark => !Devices.Any(device => device.IsOn);

    public bool IsSilent => IsDark || Cable.IsPulled || _holdsDeadConnection;

    /// <summary>Serves a host until either side ends it. A second host is turned away, except by a master.</summary>
    public async Task ServeAsync(Stream stream, CancellationToken cancel)
    {
        var host = new HostConnection(stream);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var closeOnCancel = cancel.Register(host.Close);
        Interlocked.Increment(ref _open);
        try
        {
            if (await AdmitAsync(host))
            {
                // Not every stream honours cancellation, so the end of one direction must not wait for the other.
                var requests = new RequestReader(this, host);
                var reading = Task.Run(() => requests.ReadAsync(stream, ending.Token), ending.Token);
                await await Task.WhenAny(reading, host.WriteQueuedAsync(ending.Token), host.Closed);
            }
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // To a device, a broken connection is a host that left.
        }
        finally
        {
            Drop(host);
            Interlocked.Decrement(ref _open);
            await ending.CancelAsync();
        }
    }

    /// <returns>The host that it goes to; null if there is none, or if it does not get there intact now.</returns>
    public HostConnection? Send(byte[] frame)
    {
        LastSent = frame;
        return _host is { } host && !IsSilent && Cable.Carry(frame, host) ? host : null;
    }

    /// <summary>Gives the firmware the first request in the bytes.</summary>
    /// <param name="queued">Its place among the requests that were waiting together, from 1.</param>
    /// <returns>How many bytes it used up; 0 if it needs more; null if nobody hears them.</returns>
    public int? Receive(HostConnection host, ReadOnlySpan<byte> bytes, int queued)
    {
        lock (Gate)
        {
            if (!host.IsOpen || IsSilent)
            {
                return null;
            }

            _host = host;
            var used = Firmware.Receive(bytes);
            _longestQueue = used > 0 ? Math.Max(_longestQueue, queued) : _longestQueue;
            return used;
        }
    }

    public void HoldDeadConnection() => _holdsDeadConnection = true;

    /// <summary>TCP never goes on with bytes missing, so what was connected meanwhile ends.</summary>
    public void PlugCable()
    {
        lock (Gate)
        {
            if (Cable.IsPulled && Address is not SerialAddress)
            {
                Cut();
            }

            Cable.IsPulled = false;
            HandOverBuffer();
        }
    }

    public void Restart(SimulatedDevice device)
    {
        if (Address is not SerialAddress && IsDark)
        {
            Cut();
        }

        Firmware.Restarted(device);
    }

    /// <summary>
    /// The host of a bus or a master dials again at once, and takes a close for an ordinary one if that works. A cut is
    /// a fault, so those turn it away for a moment.
    /// </summary>
    public void Cut()
    {
        lock (Gate)
        {
            var isRedialledAtOnce = Address is MasterAddress || (Address is TcpAddress && Devices[0].Model.SharesBus);
            _recoveringSince = isRedialledAtOnce && _hosts.Count > 0 ? null : _recoveringSince;
            _hosts.ToList().ForEach(Drop);
            _holdsDeadConnection = false;
        }
    }

    private IFirmware CreateFirmware(TagMemory memory)
    {
        var model = Devices[0].Model;
        return Devices.Count == 1 || (model.SharesBus && Devices.All(device => device.Model == model))
            ? model.CreateFirmware!(Devices, memory)
            : throw new SimulatorException(
                $"The readers {string.Join(", ", Devices.Select(device => device.Name))} cannot share {Address}. "
                + "Give each its own port.");
    }

    private async Task<bool> AdmitAsync(HostConnection host)
    {
        // A device without power cannot even turn a host away.
        for (var waited = false; host.IsOpen; waited = true)
        {
            Task vacant;
            lock (Gate)
            {
                var isVacant = _host is null || Address is MasterAddress;
                var isTaken = _holdsDeadConnection || (!isVacant && waited && _host!.IsOpen);
                _recoveringSince ??= Stopwatch.GetTimestamp();
                if (Stopwatch.GetElapsedTime(_recoveringSince.Value) < Recovery)
                {
                    return false;
                }

                if (isTaken && !IsDark && !Cable.IsPulled)
                {
                    _refusals++;
                    return false;
                }

                if (isVacant)
                {
                    _hosts.Add(_host = host);
                    _connections++;
                    HandOverBuffer();
                    if (Address is ListenAddress)
                    {
                        (Firmware as IDialsIn)?.Dialled();
                    }

                    return true;
                }

                vacant = _host!.Closed;
            }

            await Task.WhenAny(vacant, host.Closed, Task.Delay(HandOver));
        }

        return false;
    }

    private void Drop(HostConnection host)
    {
        lock (Gate)
        {
            host.Close();
            if (_hosts.Remove(host))
            {
                _host = _hosts.LastOrDefault();
                Firmware.HostLeft();
            }
        }
    }

    private void HandOverBuffer()
    {
        if (_host is { } host && !IsSilent && Habits.TakeBuffered() is { } stale)
        {
            host.Send(stale);
        }
    }
}
