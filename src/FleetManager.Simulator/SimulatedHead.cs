using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator;

/// <summary>A read/write head and the tags in its field. Safe to use from any thread.</summary>
public sealed class SimulatedHead : ITagField
{
    private ValueList<TagId> _tags;
    private volatile bool _dataInvalid;
    private HostConnection? _toldHost;
    private TaskCompletionSource? _told;

    internal SimulatedHead(SimulatedDevice device, int number)
    {
        Device = device;
        Channel = new ChannelId(device.Name, number);
    }

    public ChannelId Channel { get; }

    /// <summary>The tag that has been in the field longest, which is the one that a one-tag model reports.</summary>
    public TagId? Tag => Tags is [var first, ..] ? first : null;

    public ValueList<TagId> Tags
    {
        get
        {
            lock (Gate)
            {
                return _tags;
            }
        }
    }

    /// <summary>While set, the head's IO-Link master marks its process data as invalid.</summary>
    public bool DataInvalid
    {
        get => _dataInvalid;
        set => _dataInvalid = value;
    }

    public bool IsPlugged { get; private set; } = true;

    internal SimulatedDevice Device { get; }

    /// <summary>Whether a host that is still connected has been sent the present state.</summary>
    internal bool IsWatched => _toldHost is { IsOpen: true } && Device.IsOn;

    private Lock Gate => Device.Link.Gate;

    /// <summary>Puts a tag into the field, in place of any other.</summary>
    /// <exception cref="ArgumentException">The model cannot carry an id of this length.</exception>
    public void Place(TagId tag) => Change(_ => [Carried(tag)]);

    /// <summary>Puts a tag into the field, beside any others.</summary>
    /// <exception cref="ArgumentException">The model cannot carry an id of this length.</exception>
    public void Add(TagId tag) => Change(tags => tags.Contains(tag) ? tags : tags.Add(Carried(tag)));

    /// <summary>Empties the field.</summary>
    public void Remove() => Change(_ => []);

    public void Remove(TagId tag) => Change(tags => [.. tags.Where(other => other != tag)]);

    /// <summary>Takes the head off its port. The device reports a fault in place of the tag.</summary>
    public void Unplug() => Change(tags => tags, plugged: false);

    public void Plug() => Change(tags => tags, plugged: true);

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
                host = IsWatched ? _toldHost : null;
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

    private TagId Carried(TagId tag) => Device.Model.Carries(tag)
        ? tag
        : throw new ArgumentException($"{Channel} cannot see tag {tag}: {Device.Model.IdLimit}.", nameof(tag));

    private void Change(Func<ValueList<TagId>, ValueList<TagId>> change, bool? plugged = null)
    {
        lock (Gate)
        {
            Device.Link.Firmware.HeadChanging(this);
            var next = (change(_tags), plugged ?? IsPlugged);
            if (next != (_tags, IsPlugged))
            {
                (_tags, IsPlugged) = next;
                _toldHost = null;
                Device.Link.Firmware.HeadChanged(this);
            }
        }
    }
}
