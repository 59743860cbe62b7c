using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Simulator.Dte104Ascii;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator.Devices;

/// <summary>The devices at one address, and the cable to their host. Only a master serves several.</summary>
internal sealed class SimulatedLink
{
    /// <summary>Longer than any model's longest request.</summary>
    private const int InputBytes = 4096;

    /// <summary>A host that hangs up and dials again at once can be here before its hang-up is.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromMilliseconds(500);

    private readonly List<HostConnection> _hosts = [];

    /// <summary>The host that frames go to. Of several, it is the one that spoke last.</summary>
    private HostConnection? _host;
    private int _connections;
    private int _open;
    private int _refusals;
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

    public HostConnection? Host => Volatile.Read(ref _host);

    public bool HasHost => Host is not null;

    public int Connections => Volatile.Read(ref _connections);

    public int OpenConnections => Volatile.Read(ref _open);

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
                var reading = Task.Run(() => ReadAsync(stream, host, ending.Token), ending.Token);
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
    public HostConnection? Send(byte[] frame) =>
        _host is { } host && !IsSilent && Cable.Carry(frame, host) ? host : null;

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

    public void Cut()
    {
        lock (Gate)
        {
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
                if (isTaken && !IsDark && !Cable.IsPulled)
                {
                    _refusals++;
                    return false;
                }

                if (isVacant)
                {
                    _hosts.Add(_host = host);
                    _connections++;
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

    private async Task ReadAsync(Stream stream, HostConnection host, CancellationToken cancel)
    {
        var input = new byte[InputBytes];
        var kept = 0;
        while (await stream.ReadAsync(input.AsMemory(kept), cancel) is var count and > 0)
        {
            if (Cable.Has(WireFaults.Echo))
            {
                host.Send(input.AsSpan(kept, count).ToArray());
            }

            kept = Receive(host, input.AsSpan(0, kept + count));
        }

        // A host such as netcat closes its sending side first, and still expects the answers.
        await host.FlushAsync();
    }

    /// <returns>How many bytes of an unfinished request it moved to the front.</returns>
    private int Receive(HostConnection host, Span<byte> input)
    {
        var rest = input;
        lock (Gate)
        {
            if (!host.IsOpen || IsSilent)
            {
                return 0;
            }

            _host = host;
            while (host.IsOpen && !rest.IsEmpty && Firmware.Receive(rest) is var used and > 0)
            {
                rest = rest[used..];
            }
        }

        rest.CopyTo(input);
        return rest.Length < InputBytes ? rest.Length : 0;
    }
}
