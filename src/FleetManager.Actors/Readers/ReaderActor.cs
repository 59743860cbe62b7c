using Akka.Actor;
using FleetManager.Actors.Channels;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Readers;

/// <summary>
/// One reader. It stands between its connection and its channels, so that neither's failure touches the other. It holds
/// what was observed until the journal has it, and commands until the device is free.
/// </summary>
internal sealed class ReaderActor : ReceiveActor
{
    private readonly ReaderLog _log;
    private readonly Meters _meters;
    private readonly ReaderPlan _plan;
    private readonly ReaderChannels _channels;
    private readonly CommandQueue _commands;
    private readonly ArrivalReads _arrivals;
    private readonly WireTrace _trace;
    private readonly ActorTimer _holds;
    private readonly Contacts _contacts;
    private IActorRef? _connection;
    private ReaderState _state = ReaderState.Connecting;
    private Stamp _since;
    private string? _error;
    private Drain? _drain;
    private bool _isDrained;

    /// <param name="transport">The bus or the master that it shares, if its model is one that may.</param>
    public ReaderActor(ReaderPlan plan, Node node, IActorRef watermark, IActorRef? transport)
    {
        (_plan, _log, _meters) = (plan, new ReaderLog(plan, node.Log), node.Meters);
        _meters.Introduce(plan.Name);
        _channels = new ReaderChannels(plan, node);
        _commands = new CommandQueue(plan.Name, node.Time, node.Membership is { } member ? Clear(member) : null);
        _arrivals = new ArrivalReads(plan, _commands, _channels);
        _trace = new WireTrace(node.Time);
        _holds = new ActorTimer(node.Time, Self);
        _since = _channels.Started;
        watermark.Tell(new WatermarkActor.Enlist());
        StartChannels(node);
        var setup = new ConnectionSetup(plan, node, Self, transport, _trace);
        _contacts = setup.Contacts;
        Connect(setup);

        HearConnection();
        HearChannels();
        AnswerRequests();
    }

    protected override void PreStart() => _channels.Flush();

    /// <summary>Whoever has asked it to drain still waits for it to stop.</summary>
    protected override void PreRestart(Exception reason, object message)
    {
        base.PreRestart(reason, message);
        if (_drain is not null)
        {
            Self.Tell(_drain);
        }
    }

    protected override void PostStop()
    {
        _commands.Close("it is restarting");
        _commands.OnDone(Outcome.Failed(FailureCode.OutcomeUnknown, $"{_plan.Name} restarted during the command."));
        _holds.Dispose();
        _channels.Dispose();
    }

    private static Action<Command> Clear(IMembership member) => command =>
        member.ConfirmAsync().PipeTo(Context.Self, success: isOwner => new CommandQueue.Cleared(command, isOwner));

    private void HearConnection()
    {
        On<ConnectionReport.Answered>(ComeOnline);
        On<ConnectionReport.Changed>(Observe);
        On<ConnectionReport.Diagnosed>(report => _channels.Diagnose(report.Channel, report.Diagnostics));
        On<ConnectionReport.Strayed>(report => _channels.CountStrays(report.Channel, report.Count));
        On<ConnectionReport.CommandDone>(report => _commands.OnDone(report.Outcome));
        On<ConnectionReport.Ended>(LoseConnection);

        // An attempt that was running has reported its end by now. A channel still without a gap gets one.
        On<Terminated>(_ =>
        {
            _connection = null;
            _channels.LoseSight(_drain!.Reason, _drain.Detail, _channels.Now().Steady);
        });
    }

    private void HearChannels()
    {
        On<ChannelReady>(ready => _channels[ready.Channel].OnReady(ready.Writer));
        On<Submitted>(receipt => _channels[receipt.Channel].OnSubmitted(receipt));
        On<Observed>(observed => _channels[observed.Channel].OnObserved(observed, _channels.Now().At));
        On<ActorTimer.Rang>(_ =>
        {
            _holds.Clear();
            _channels.EndHolds();
        });
    }

    private void AnswerRequests()
    {
        Receive<ReaderRequest>(_ => _isDrained, request => Sender.Tell(request.AnswerInAbsence(_channels.Now().At)));
        Receive<RunCommand>(request => request.Plan != _plan, request => Sender.Tell(request.AnswerInAbsence(default)));
        On<RunCommand>(
            request => _commands.Add(request.Command, AnswerLater<Outcome>(), request.IsUrgent, request.Changes));
        On<CommandQueue.Cleared>(_commands.OnCleared);
        On<RecordCommand>(request => _channels.Record(request.Channel, request.Event, AnswerLater<bool>()));
        On<Drain>(StartDraining);
        Receive<WatermarkActor.Poll>(poll => Sender.Tell(new WatermarkActor.Vouch(
            poll.Round,
            _channels.DurableUntil(poll.Now),
            _channels.InFlightSince,
            Offline: _plan.Enabled && _state == ReaderState.Offline ? _plan.Name : null,
            Faulty: _state == ReaderState.Online ? _channels.Faulty() : [])));
        Receive<GetCompleteUntil>(_ => Sender.Tell(_channels.CompleteUntilBy(_contacts)));
        Receive<GetSight>(request => _channels.Look(
            request.Channel,
            _contacts,
            onlineSince: _state == ReaderState.Online && _drain is null ? _since.At : null,
            AnswerLater<Sight>()));
        Receive<GetStatus>(_ => Sender.Tell(new ReaderStatus(
            _plan, _state, _since.At, _error, _channels.Describe(_state == ReaderState.Online && _drain is null))));
        Receive<ReadTrace>(request => Sender.Tell(_trace.Read(request.From, request.Limit)));
        On<SwitchTrace>(request =>
        {
            _trace.Switch(request.On);
            Sender.Tell(_trace.Read(from: 0, limit: 0));
            if (request.Reconnect)
            {
                Reconnect(request.By ?? "unknown");
            }
        });
    }

    /// <summary>Handles a message that may give the channels something to do.</summary>
    private void On<T>(Action<T> handle) => Receive<T>(message =>
    {
        handle(message);
        if (_channels.NextHoldDue is { } due)
        {
            _holds.RingBy(_holds.Now + (due - _channels.Now().At));
        }

        _channels.Flush();
        if (_drain is not null)
        {
            GoOnDraining();
        }
    });

    private Action<T> AnswerLater<T>()
    {
        var requester = Sender;
        return answer => requester.Tell(answer);
    }

    private void StartChannels(Node node)
    {
        foreach (var channel in _plan.Channels)
        {
            var rules = new PresenceRules(node.Runs.Run, channel.Hold, _plan.Model.SeesOneTag);
            Context.ActorOf(
                ChannelActor.Props(_plan.AssignmentOf(channel), rules, Self, node.Commits),
                $"channel-{channel.Number}");
        }
    }

    private void Connect(ConnectionSetup setup)
    {
        // While the one node that can reach it is away, another stands in for it and records the gap.
        var idle = !_plan.Enabled ? Drain.ToDisable
            : _plan.Node is { } pin && pin != setup.Node.Membership?.NodeName ? Drain.ToAwait(pin)
            : null;
        if (idle is null)
        {
            _connection = Context.ActorOf(setup.ToProps(), "connection");
            return;
        }

        var (reason, detail) = idle;
        Become(ReaderState.Offline, detail);
        _commands.Close(detail);
        _channels.LoseSight(reason, detail, _since.Steady);
    }

    /// <summary>It stops tracking for a moment, so each channel's history says who asked for it.</summary>
    private void Reconnect(string by)
    {
        const string Name = "trace";
        if (_connection is null)
        {
            return;
        }

        foreach (var channel in _plan.Channels)
        {
            var id = Guid.CreateVersion7();
            var started = new CommandStarted(default, id, Name, """{"reconnect":true}""", by, null);
            _channels.Record(channel.Number, started, _ => { });
            _channels.Record(channel.Number, new CommandEnded(default, id, Name, new Outcome("{}", null)), _ => { });
        }

        _connection.Tell(
            new ConnectionActor.Hangup("reconnecting, to trace a connection from its start", GapReason.Command));
    }

    private void ComeOnline(ConnectionReport.Answered answered)
    {
        if (_drain is null)
        {
            _commands.Open(answered.Connection);
            Become(ReaderState.Online, error: null);
        }
    }

    private void Observe(ConnectionReport.Changed report)
    {
        foreach (var change in report.Changes)
        {
            _channels.Add(change.Channel, change.Observation, change.Stepped);
            _arrivals.Observe(change.Channel, change.Observation);
            _log.OnObserved(change.Channel, change.Observation);
        }
    }

    private void LoseConnection(ConnectionReport.Ended ended)
    {
        _arrivals.ForgetFields();
        _commands.OnConnectionEnded(_drain?.Detail ?? ended.Why);
        if (_drain is var (reason, detail))
        {
            _channels.LoseSight(reason, detail, _channels.Now().Steady, ended.LastContacts);
            return;
        }

        _meters.CountReconnect(_plan.Name);
        if (_state == ReaderState.Offline && ended.Reason == GapReason.Overloaded)
        {
            // It was away before our stall, and its gap keeps that cause.
            return;
        }

        Become(ReaderState.Offline, ended.Why);
        _channels.LoseSight(ended.Reason, ended.Why, _since.Steady, ended.LastContacts);
    }

    private void StartDraining(Drain drain)
    {
        _drain = drain;
        _commands.Close(drain.Detail);
    }

    /// <summary>A running command may finish, since a write that is cut off leaves a part half written.</summary>
    private void GoOnDraining()
    {
        if (_connection is not null && !_commands.IsRunning)
        {
            Context.Stop(Context.Watch(_connection));
        }
        else if (_connection is null && _channels.AreDrained && !_isDrained)
        {
            _isDrained = true;
            Context.Parent.Tell(new LinkActor.Drained(_plan.Name));
        }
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
            _log.OnAnswered();
        }
        else
        {
            _log.OnOffline(error);
        }
    }
}
