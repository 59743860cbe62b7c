using System.Globalization;
using Akka.Actor;
using FleetManager.Domain.IoLink;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Connections;

/// <summary>
/// Gives one connection's protocol its input and the time, and notices when the device has gone silent.
/// </summary>
internal sealed class Conversation
{
    /// <summary>
    /// Far above the longest read or write. It only keeps a fault in a driver from blocking the queue.
    /// </summary>
    private static readonly TimeSpan LongestCommand = TimeSpan.FromMinutes(10);

    /// <summary>How long a link with keep-alive takes to notice that its other end is dead.</summary>
    private static readonly TimeSpan KeepAliveLimit = TimeSpan.FromSeconds(6);

    private readonly ConnectionSetup _setup;
    private readonly ProtocolListener _listener;
    private readonly ProtocolRun _run;
    private readonly Instant _began;
    private TimeSpan? _waitingSince;
    private TimeSpan? _commandSince;
    private Instant? _lastFrame;

    /// <summary>When we were last seen to be listening, as <see cref="Stamp.Steady"/>.</summary>
    private Instant _lastAwake;
    private bool _hasOverslept;

    /// <summary>A command that may silence the device, until the device is heard after that time.</summary>
    private (string Name, TimeSpan Until)? _silencer;
    private GapReason _reason = GapReason.Unreachable;

    public Conversation(ConnectionSetup setup, IActorRef connection, IOutlet outlet)
    {
        _setup = setup;
        _lastAwake = _began = Steady;
        _listener = new ProtocolListener(setup, connection, outlet);
        _run = new ProtocolRun(setup.Plan.Model, setup.Plan.ToSetup(), _listener, setup.Trace);
        _run.CommandEnded += outcome =>
        {
            _commandSince = null;
            _listener.Tell(new ConnectionReport.CommandDone(outcome));
        };
    }

    public IProtocol Protocol => _run.Protocol;

    public bool HasAnswered => _listener.LastFrame is not null;

    public bool HasSampled => _listener.HasSampled;

    public string? Failure => _listener.Failure;

    /// <summary>When the device will have been silent for too long.</summary>
    public TimeSpan SilenceDeadline =>
        (CanBeAsked ? _waitingSince + Protocol.Heartbeat + ChannelWatch.Patience : null) ?? TimeSpan.MaxValue;

    private bool CanBeAsked => Protocol.Heartbeat != Timeout.InfiniteTimeSpan;

    private Instant Steady => _setup.Node.Clock.Read().Steady;

    public void Wake(TimeSpan now)
    {
        _waitingSince ??= now;
        _listener.CheckDoubts();
        _run.Wake(now);
        Settle(now);
    }

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        _listener.BeginInput();
        if (Admit(now))
        {
            _run.Receive(bytes, now);
            Settle(now);
        }
    }

    public void Receive(MasterReply reply, TimeSpan now)
    {
        _listener.BeginInput();
        if (Admit(now))
        {
            _run.Receive(reply, now);
            Settle(now);
        }
    }

    public void SetAlone(bool isAlone, TimeSpan now) => _run.SetAlone(isAlone, now);

    public void Rewired(TimeSpan now)
    {
        if (Admit(now))
        {
            _run.Rewired(now);
        }
    }

    public void Begin(Command command, TimeSpan now)
    {
        if (Failure is null)
        {
            var stop = _setup.Plan.Model.Commands.First(known => known.Name == command.Name).StopsTracking;
            _commandSince = now;
            _silencer = stop is { MaySilence: true } ? (command.Name, now + ChannelWatch.Patience) : _silencer;
            _run.Begin(command, now);
        }
    }

    public void CheckSilence(TimeSpan now)
    {
        CheckOwnSilence();
        if (now < SilenceDeadline)
        {
            return;
        }

        var plan = _setup.Plan;
        var device = plan.Unit is { } unit ? $"{plan.Model.Unit!.Key} {unit} at {plan.Address}" : $"{plan.Address}";
        var seconds = (now - _waitingSince!.Value).TotalSeconds.ToString("0", CultureInfo.InvariantCulture);
        Fail(_listener.LastDiscarded is { } discarded
            ? $"no valid answer from {device} for {seconds} s: {discarded}"
            : $"no answer from {device} for {seconds} s; is it powered, and is no other host connected?");
    }

    public void Fail(string why, GapReason reason = GapReason.Unreachable)
    {
        CheckOwnSilence();
        _reason = Failure is null ? reason : _reason;
        _listener.Fail(why);
    }

    public void End(string why)
    {
        var (now, lastFrame) = (Steady, _listener.LastFrame ?? _began);

        // A link that broke before any time-out could run out has not been kept waiting by us.
        var mayHaveTimedOut = CanBeAsked && now - lastFrame >= ChannelWatch.Patience;
        var stall = _hasOverslept ? why : mayHaveTimedOut ? _setup.Node.Stalls.Explain(now - lastFrame) : null;
        _run.Abandon(stall ?? why);

        // A device that is never asked may rightly be silent for days. Then only the link vouches for it.
        var lastContact = CanBeAsked ? lastFrame : Instant.Max(lastFrame, _lastAwake - KeepAliveLimit);
        var (reason, detail) = stall is not null ? (GapReason.Overloaded, stall)
            : _silencer is var (name, _) ? (GapReason.Command, $"after the command '{name}': {why}")
            : (_reason, why);
        _listener.End(reason, detail, lastContact);
    }

    /// <summary>A device that is never asked has no deadline by which a stall of ours would show.</summary>
    private void CheckOwnSilence()
    {
        if (CanBeAsked || Failure is not null)
        {
            return;
        }

        var now = Steady;
        if (HasAnswered && now - _lastAwake is var away && away >= ChannelWatch.Patience)
        {
            _hasOverslept = true;
            _listener.Fail(StallWatch.Describe(away));
        }
        else
        {
            _lastAwake = now;
        }
    }

    /// <summary>Input that has waited past the deadline, because we were frozen, cannot be given a true time.</summary>
    private bool Admit(TimeSpan now)
    {
        CheckSilence(now);
        _listener.CheckDoubts();
        return Failure is null;
    }

    private void Settle(TimeSpan now)
    {
        _listener.EndInput();
        _listener.Flush();
        if (_listener.LastFrame != _lastFrame)
        {
            (_lastFrame, _waitingSince) = (_listener.LastFrame, now);
            _silencer = _commandSince is null && now > _silencer?.Until ? null : _silencer;
            if (CanBeAsked)
            {
                _listener.NoteContacts(_setup.Contacts, _lastFrame!.Value);
            }
        }

        if (now - _commandSince > LongestCommand)
        {
            Fail($"a command has not ended in {LongestCommand.TotalMinutes} minutes");
        }
    }
}
