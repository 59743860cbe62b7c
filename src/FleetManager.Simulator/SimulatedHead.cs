using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Simulator.Devices;

namespace FleetManager.Simulator;

/// <summary>A read/write head and the tag in its field. Safe to use from any thread.</summary>
public sealed class SimulatedHead
{
    private TagId? _tag;
    private HostConnection? _toldHost;
    private TaskCompletionSource? _told;

    internal SimulatedHead(SimulatedDevice device, int number)
    {
        Device = device;
        Channel = new ChannelId(device.Name, number);
    }

    public ChannelId Channel { get; }

    public TagId? Tag
    {
        get
        {
            lock (Gate)
            {
                return _tag;
            }
        }
    }

    internal SimulatedDevice Device { get; }

    internal bool IsPlugged { get; private set; } = true;

    private Lock Gate => Device.Link.Gate;

    /// <summary>Puts a tag into the field, in place of any other.</summary>
    /// <exception cref="ArgumentException">The model cannot carry an id of this length.</exception>
    public void Place(TagId tag)
    {
        if (!Device.Model.Carries(tag))
        {
            throw new ArgumentException($"{Channel} cannot see tag {tag}: {Device.Model.IdLimit}.", nameof(tag));
        }

        lock (Gate)
        {
            Change(tag, IsPlugged);
        }
    }

    public void Remove()
    {
        lock (Gate)
        {
            Change(null, IsPlugged);
        }
    }

    /// <summary>Takes the head off its port. The device reports a fault in place of the tag.</summary>
    public void Unplug()
    {
        lock (Gate)
        {
            Change(_tag, plugged: false);
        }
    }

    public void Plug()
    {
        lock (Gate)
        {
            Change(_tag, plugged: true);
        }
    }

    /// <summary>
    /// Completes once a connected host has been sent the head's present state, whether it subscribed or polled.
    /// Await it after each change, and the host misses none.
    /// </summary>
    public async Task WhenWatchedAsync(CancellationToken cancel = default)
    {
        while (true)
        {
            Task sent;
            HostConnection? host;
            lock (Gate)
            {
                host = _toldHost is { IsOpen: true } && Device.IsOn ? _toldHost : null;
                sent = host?.FlushAsync()
                    ?? (_told ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await sent.WaitAsync(cancel);
            if (host is { IsOpen: true })
            {
                return;
            }
        }
    }

    internal void WasToldTo(HostConnection host)
    {
        _toldHost = host;
        _told?.SetResult();
        _told = null;
    }

    private void Change(TagId? tag, bool plugged)
    {
        if (_tag != tag || IsPlugged != plugged)
        {
            (_tag, IsPlugged, _toldHost) = (tag, plugged, null);
            Device.Link.Firmware.HeadChanged(this);
        }
    }
}
