using System.Globalization;
using Akka.Actor;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Links;
using FleetManager.Protocols;

namespace FleetManager.Actors.Connections;

/// <summary>
/// Runs one protocol state machine for one connection: gives it bytes and the time, stamps what it reports, passes the
/// changes to the reader, and notices when the device has gone silent.
/// </summary>
internal sealed class Conversation : IProtocolOutput
{
    private readonly ReaderPlan _plan;
    private readonly EventClock _clock;
    private readonly IActorRef _reader;
    private readonly ChannelWatch[] _channels;
    private readonly List<ChannelChange> _changes = [];
    private IWire? _wire;
    private TimeSpan _now;
    private TimeSpan? _waitingSince;
    private Instant _lastFrame;
    private string? _discarded;

    public Conversation(ReaderPlan plan, EventClock clock, IActorRef reader)
    {
        _plan = plan;
        _clock = clock;
        _reader = reader;
        var started = clock.Read();
        _channels = [.. plan.Channels.Select(channel => new ChannelWatch(channel.Number, started))];
        Protocol = plan.Model.CreateProtocol(plan.ToSetup(), this);
    }

    public IProtocol Protocol { get; }

    public bool HasAnswered { get; private set; }

    /// <summary>Set once the connection has to end.</summary>
    public string? Failure { get; private set; }

    /// <summary>When the device will have been silent for too long.</summary>
    public TimeSpan SilenceDeadline => _waitingSince + Protocol.Heartbeat + ChannelWatch.Patience ?? TimeSpan.MaxValue;

    public void Wake(IWire wire, TimeSpan now)
    {
        (_wire, _now) = (wire, now);
        _waitingSince ??= now;
        CheckDoubts();
        Protocol.Wake(now);
        ReportChanges();
    }

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        // Bytes that have waited this long, because we were frozen, can no longer be given a true time.
        CheckSilence(now);
        if (Failure is null)
        {
            _now = now;
            CheckDoubts();
            ((IStreamProtocol)Protocol).Receive(bytes, now);
            ReportChanges();
        }
    }

    public void CheckSilence(TimeSpan now)
    {
        if (now < SilenceDeadline)
        {
            return;
        }

        var device = _plan.Unit is { } unit ? $"{_plan.Model.Unit!.Key} {unit} at {_plan.Address}" : $"{_plan.Address}";
        var seconds = (now - _waitingSince!.Value).TotalSeconds.ToString("0", CultureInfo.InvariantCulture);
        Fail(_discarded is null
            ? $"no answer from {device} for {seconds} s; is it powered, and is no other host connected?"
            : $"no valid answer from {device} for {seconds} s: {_discarded}");
    }

    public void End(string why)
    {
        ReportChanges();
        var contacts =
            from channel in _channels
            let contact = channel.LastContact(_lastFrame)
            where contact is not null
            select (channel.Number, contact.Value);
        _reader.Tell(new ConnectionReport.Ended(why, [.. contacts]));
    }

    public void Send(ReadOnlySpan<byte> bytes) => _wire!.Write(bytes);

    public void Ask(Domain.IoLink.MasterRequest request) => Fail("no master");

    public void Input(int channel, int input, bool on) => Heard();

    public void Alive() => Heard();

    public void Sampled(int channel, ValueList<TagId> tags, ValueList<int> rssi = default)
    {
        var now = Heard();
        Note(channel, now, Watch(channel)?.OnSample(now, tags));
    }

    public void Unsure(int channel, string detail)
    {
        var now = Heard();
        Watch(channel)?.OnUnsure(now, detail);
    }

    public void Blind(int channel, GapReason reason, string detail)
    {
        var now = Heard();
        Note(channel, now, Watch(channel)?.OnBlind(now, reason, detail));
    }

    public void Diagnosed(int channel, ValueList<Diagnostic> diagnostics)
    {
        Heard();
        if (Watch(channel) is { } watch && watch.Diagnostics != diagnostics)
        {
            watch.Diagnostics = diagnostics;
            ReportChanges();
            _reader.Tell(new ConnectionReport.Diagnosed(channel, diagnostics));
        }
    }

    public void Discarded(string why) => _discarded = why;

    public void Fail(string why) => Failure ??= why;

    private Stamp Heard()
    {
        var now = _clock.Read();
        (_waitingSince, _lastFrame, _discarded) = (_now, now.Steady, null);
        if (!HasAnswered)
        {
            HasAnswered = true;
            _reader.Tell(new ConnectionReport.Answered());
        }

        return now;
    }

    private void CheckDoubts()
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

    private void ReportChanges()
    {
        if (_changes.Count > 0)
        {
            _reader.Tell(new ConnectionReport.Changed([.. _changes]));
            _changes.Clear();
        }
    }
}
