using Akka.Actor;
using FleetManager.Actors.Channels;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors.Readers;

/// <summary>
/// One reader. It stands between its connection and its channels, so that neither's failure touches the other, and
/// holds what was observed until the journal has it.
/// </summary>
internal sealed class ReaderActor : ReceiveActor
{
    private readonly ILogger _log;
    private readonly ReaderPlan _plan;
    private readonly ReaderChannels _channels;
    private readonly Alarm _holds;
    private IActorRef? _connection;
    private ReaderState _state = ReaderState.Connecting;
    private Stamp _since;
    private string? _error;
    private bool _draining;

    /// <param name="bus">The line that it shares, if its model is one that may.</param>
    public ReaderActor(ReaderPlan plan, Node node, IActorRef watermark, IActorRef? bus)
    {
        _plan = plan;
        _log = node.Log;
        _channels = new ReaderChannels(plan, node);
        _holds = new Alarm(node.Time, Self);
        _since = _channels.Started;
        watermark.Tell(new WatermarkActor.Enlist());
        StartChannels(node);
        Connect(node, bus);

        On<ConnectionReport.Answered>(_ => Become(ReaderState.Online, error: null));
        On<ConnectionReport.Changed>(Observe);
        On<ConnectionReport.Diagnosed>(report => _channels.Diagnose(report.Channel, report.Diagnostics));
        On<ConnectionReport.Ended>(LoseConnection);
        On<ChannelReady>(ready => _channels[ready.Channel].OnReady(ready.Writer));
        On<Observed>(observed => _channels[observed.Channel].OnObserved(observed, _channels.Now().At));
        On<Alarm.Rang>(_ =>
        {
            _holds.Clear();
            _channels.EndHolds();
        });
        On<Drain>(_ => Disconnect());
        On<Terminated>(_ => Disconnected());
        Receive<WatermarkActor.Poll>(poll => Sender.Tell(new WatermarkActor.Vouch(
            poll.Round,
            _channels.DurableUntil(poll.Now),
            _channels.InFlightSince,
            IsOffline: plan.Enabled && _state == ReaderState.Offline)));
        Receive<GetStatus>(_ => Sender.Tell(
            new ReaderStatus(plan, _state, _since.At, _error, _channels.Describe(_state == ReaderState.Online))));
    }

    protected override void PreStart() => _channels.Flush();

    protected override void PostStop()
    {
        _holds.Dispose();
        _channels.Dispose();
    }

    /// <summary>Handles a message that may give the channels something to do.</summary>
    private void On<T>(Action<T> handle) => Receive<T>(message =>
    {
        handle(message);
        _channels.Flush();
        if (_draining && _connection is null && _channels.AreDrained)
        {
            Context.Stop(Self);
        }
        else if (_channels.NextHoldDue is { } due)
        {
            _holds.RingBy(_holds.Now + (due - _channels.Now().At));
            _channels.Flush();
        }
    });

    private void StartChannels(Node node)
    {
        foreach (var channel in _plan.Channels)
        {
            var rules = new PresenceRules(node.Runs.Run, channel.Hold, _plan.Model.SeesOneTag);
            Context.ActorOf(
                ChannelActor.Props(_plan.PostOf(channel), rules, Self, node.Commits), $"channel-{channel.Number}");
        }
    }

    private void Connect(Node node, IActorRef? bus)
    {
        if (!_plan.Enabled)
        {
            Become(ReaderState.Offline, "disabled in the configuration");
            _channels.LoseSight(GapReason.Disabled, _error!, _since.Steady);
            return;
        }

        var connection = bus is null
            ? Props.Create<DirectConnectionActor>(_plan, node, Self)
            : Props.Create<BusConnectionActor>(_plan, node, Self, bus);
        _connection = Context.ActorOf(Supervision.OfConnection(connection), "connection");
    }

    private void Observe(ConnectionReport.Changed report)
    {
        foreach (var change in report.Changes)
        {
            _channels.Add(change.Channel, change.Observation, change.Stepped);
            if (change.Observation is Observation.Blind blind)
            {
                _log.LogWarning(
                    "{Reader}: channel {Channel} is down: {Detail}", _plan.Name, change.Channel, blind.Detail);
            }
        }
    }

    private void LoseConnection(ConnectionReport.Ended ended)
    {
        if (_draining)
        {
            _channels.LoseSight(
                GapReason.Stopped, "the program was stopped", _channels.Now().Steady, ended.LastContacts);
            return;
        }

        Become(ReaderState.Offline, ended.Why);
        _channels.LoseSight(GapReason.Unreachable, ended.Why, _since.Steady, ended.LastContacts);
    }

    private void Disconnect()
    {
        _draining = true;
        if (_connection is not null)
        {
            Context.Watch(_connection);
            Context.Stop(_connection);
        }
    }

    /// <summary>
    /// An attempt that was running has reported its end by now. A channel still without a gap gets one.
    /// </summary>
    private void Disconnected()
    {
        _connection = null;
        _channels.LoseSight(GapReason.Stopped, "the program was stopped", _channels.Now().Steady);
    }

    private void Become(ReaderState state, string? error)
    {
        _error = error;
        if (state == _state)
        {
            return;
        }

        _state = state;
        _since = _channels.Now();
        if (error is null)
        {
            _log.LogInformation("{Reader}: online at {Address}", _plan.Name, _plan.Address);
        }
        else
        {
            _log.LogWarning("{Reader}: offline: {Error}", _plan.Name, error);
        }
    }
}
