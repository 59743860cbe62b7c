using Akka.Actor;
using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols;

namespace FleetManager.Actors.Connections;

/// <summary>Where a connection's protocol sends to.</summary>
internal interface IOutlet
{
    void Send(ReadOnlySpan<byte> bytes) => throw new NotSupportedException("This connection carries no bytes.");

    void Ask(MasterRequest request) => throw new NotSupportedException("This connection has no master.");
}

/// <summary>Stamps what a protocol reports, and passes the changes to the reader.</summary>
internal sealed class ProtocolListener : IProtocolOutput
{
    private readonly ConnectionSetup _setup;
    private readonly EventClock _clock;
    private readonly IActorRef _reader;
    private readonly IActorRef _connection;
    private readonly IOutlet _outlet;
    private readonly ChannelWatch[] _channels;
    private readonly List<ChannelChange> _changes = [];
    private Stamp? _inputCame;

    public ProtocolListener(ConnectionSetup setup, IActorRef connection, IOutlet outlet)
    {
        (_clock, _reader, _connection, _outlet) = (setup.Node.Clock, setup.Reader, connection, outlet);
        _setup = setup;
        var started = _clock.Read();
        _channels = [.. setup.Plan.Channels.Select(channel => new ChannelWatch(channel, started, setup.Node.Stalls))];
    }

    /// <summary>When the device last answered properly, as <see cref="Stamp.Steady"/>; null if it never has.</summary>
    public Instant? LastFrame { get; private set; }

    /// <summary>What has been dropped since then.</summary>
    public string? LastDiscarded { get; private set; }

    public bool HasSampled { get; private set; }

    /// <summary>Set once the connection has to end.</summary>
    public string? Failure { get; private set; }

    public void Send(ReadOnlySpan<byte> bytes) => _outlet.Send(bytes);

    public void Ask(MasterRequest request) => _outlet.Ask(request);

    /// <summary>The protocol is about to get bytes or a reply. What it reports of them was so by now.</summary>
    public void BeginInput() => _inputCame = _clock.Read();

    public void EndInput() => _inputCame = null;

    public void Alive() => Heard();

    public void Sampled(int channel, ValueList<TagId> tags, ValueList<TagDetails> details = default)
    {
        var now = Heard();
        HasSampled = true;
        if (Watch(channel) is { } watch)
        {
            if (watch.Filter.Apply(ref tags, ref details) is > 0 and var strays)
            {
                _reader.Tell(new ConnectionReport.Strayed(channel, strays));
            }

            Note(channel, now, watch.OnSample(now, tags, details));
        }
    }

    public void Read(int channel, TagId tag, byte[] data)
    {
        var now = Heard();
        Note(channel, now, Watch(channel)?.OnRead(now, tag, data));
    }

    public void Input(int channel, int input, bool on)
    {
        var now = Heard();
        Note(channel, now, Watch(channel)?.OnInput(now, input, on));
    }

    public void Unsure(int channel, string detail)
    {
        var now = Heard();
        Watch(channel)?.OnUnsure(now, detail);
    }

    public void Blind(int channel, GapReason reason, string detail)
    {
        var now = Heard();
        var watch = Watch(channel);
        var blind = reason == GapReason.DeviceFault ? watch?.OnFault(now, detail) : watch?.OnBlind(now, reason, detail);
        Note(channel, now, blind);
    }

    public void Diagnosed(int channel, ValueList<Diagnostic> diagnostics)
    {
        Heard();
        if (Watch(channel) is { } watch && watch.Diagnostics != diagnostics)
        {
            watch.Diagnostics = diagnostics;
            Tell(new ConnectionReport.Diagnosed(channel, diagnostics));
        }
    }

    public void Discarded(string why)
    {
        LastDiscarded = why;
        _setup.Node.Meters.CountBadFrame(_setup.Plan.Name);

        // With one channel, every proper answer is about it, so the connection's own time-out is enough.
        if (_channels.Length > 1 && LastFrame is { } lastFrame)
        {
            var (now, detail) = (_clock.Read(), $"no valid answer from {_setup.Plan.Address}: {why}");
            Array.ForEach(_channels, channel => channel.OnLostFrame(now, lastFrame, detail));
        }
    }

    public void Fail(string why) => Failure ??= why;

    public void CheckDoubts()
    {
        foreach (var channel in _channels)
        {
            if (channel.IsInDoubt)
            {
                var now = _clock.Read();
                Note(channel.Number, now, channel.OnTime(now));
            }
        }
    }

    /// <summary>Tells the reader something, after the changes that came before it.</summary>
    public void Tell(ConnectionReport report)
    {
        Flush();
        _reader.Tell(report);
    }

    public void Flush()
    {
        if (_changes.Count > 0)
        {
            _reader.Tell(new ConnectionReport.Changed([.. _changes]));
            _changes.Clear();
        }
    }

    public void NoteContacts(Contacts contacts, Instant lastFrame)
    {
        foreach (var channel in _channels)
        {
            if (channel.LastContact(lastFrame) is { } contact)
            {
                contacts.Note(channel.Number, contact);
            }
        }
    }

    /// <param name="lastContact">When the device is last known to have been there.</param>
    public void End(GapReason reason, string why, Instant lastContact)
    {
        var contacts =
            from channel in _channels
            let contact = channel.LastContact(lastContact)
            where contact is not null
            select (channel.Number, contact.Value);
        Tell(new ConnectionReport.Ended(reason, why, [.. contacts]));
    }

    private Stamp Heard()
    {
        if (LastFrame is null)
        {
            _reader.Tell(new ConnectionReport.Answered(_connection));
        }

        // If we were frozen over this input, the present time would vouch for all the time in which we were.
        var now = _clock.Read();
        now = _inputCame is { } came && now.Steady - came.Steady >= ChannelWatch.Patience ? came : now;
        (LastFrame, LastDiscarded) = (now.Steady, null);
        return now;
    }

    private ChannelWatch? Watch(int number)
    {
        foreach (var channel in _channels)
        {
            if (channel.Number == number)
            {
                return channel;
            }
        }

        return null;
    }

    private void Note(int channel, Stamp now, Observation? change)
    {
        if (change is not null)
        {
            _changes.Add(new ChannelChange(channel, change, now.Stepped));
        }
    }
}
