using Akka;
using Akka.Actor;
using FleetManager.Actors.Readers;
using FleetManager.Domain;

namespace FleetManager.Actors.Fleets;

/// <summary>
/// The readers that run in this program, and their watermark. On a lone node they are all of the fleet's, and in a
/// cluster those of the links that it owns.
/// </summary>
internal sealed class NodeActor : ReceiveActor
{
    private readonly LinkTable _links;
    private readonly Dictionary<string, ReaderPlan> _wanted = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _leaving = [];
    private readonly HashSet<IActorRef> _closing = [];
    private readonly List<IActorRef> _waiting = [];
    private bool _isDrained;

    public NodeActor(Node node)
    {
        var watermark = Context.ActorOf(Props.Create<WatermarkActor>(node), "watermark");
        _links = new LinkTable(first => Context.ActorOf(
            Props.Create<LinkActor>(first, node, watermark), ActorNames.OfLink(first.LinkKey)));

        Receive<Run>(run => Want(run.Plan.Readers));
        Receive<Keep>(keep => Stop(WhyStop(keep.Plan.Readers)));
        Receive<Release>(release => Stop(reader => reader.LinkKey == release.Link ? Drain.ToMove : null));
        Receive<Drain>(drain =>
        {
            _isDrained = true;
            Stop(_ => drain);
        });
        Receive<LinkActor.Removed>(removed => Forget(removed.Reader));
        Receive<Terminated>(gone =>
        {
            _closing.Remove(gone.ActorRef);
            GoOn();
        });
        Receive<WatermarkActor.GetStatus>(watermark.Forward);
        Receive<ReaderRequest>(request =>
        {
            if (_links.LinkOf(request.Reader) is { } link)
            {
                link.Forward(request);
            }
            else
            {
                Sender.Tell(request.AnswerInAbsence(node.Clock.Read().At));
            }
        });
    }

    /// <summary>
    /// Our children only route and count, and hold no state that an exception could spoil. Restarting one would take
    /// readers down with it, or make the watermark forget them.
    /// </summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        failure => failure is ActorInitializationException ? Directive.Escalate : Directive.Resume);

    protected override void PreRestart(Exception reason, object message)
    {
        base.PreRestart(reason, message);
        var staying = _links.Readers.Where(reader => !_leaving.Contains(reader.Name));
        Self.Tell(new Run(new FleetPlan(Name: "", [.. staying, .. _wanted.Values], Routes: [])));
        _waiting.ForEach(requester => requester.Tell(Done.Instance));
    }

    private static Func<ReaderPlan, Drain?> WhyStop(ValueList<ReaderPlan> kept)
    {
        var byName = kept.ToDictionary(reader => reader.Name, StringComparer.OrdinalIgnoreCase);
        return reader => byName.GetValueOrDefault(reader.Name) switch
        {
            var same when same == reader => null,
            { Enabled: false } => Drain.ToDisable,
            _ => Drain.ToChange,
        };
    }

    private void Want(ValueList<ReaderPlan> readers)
    {
        foreach (var reader in _isDrained ? [] : readers)
        {
            _wanted[reader.Name] = reader;
        }

        GoOn();
    }

    /// <param name="why">Gives null for a reader that stays.</param>
    private void Stop(Func<ReaderPlan, Drain?> why)
    {
        foreach (var reader in _wanted.Values.Where(reader => why(reader) is not null).ToList())
        {
            _wanted.Remove(reader.Name);
        }

        foreach (var reader in _links.Readers)
        {
            if (why(reader) is { } drain && _leaving.Add(reader.Name))
            {
                _links.LinkOf(reader.Name).Tell(new LinkActor.Remove(reader.Name, drain));
            }
        }

        _waiting.Add(Sender);
        GoOn();
    }

    private void Forget(string reader)
    {
        _links.Forget(reader);
        _leaving.Remove(reader);
        if (_leaving.Count == 0)
        {
            foreach (var idle in _links.TakeIdleLinks())
            {
                _closing.Add(Context.Watch(idle));
                idle.Tell(PoisonPill.Instance);
            }
        }

        GoOn();
    }

    /// <summary>Nothing starts while anything is stopping, which may hold its name or its port.</summary>
    private void GoOn()
    {
        if (_leaving.Count == 0 && _closing.Count == 0)
        {
            _waiting.ForEach(requester => requester.Tell(Done.Instance));
            _waiting.Clear();
            _links.Start(_wanted.Values);
            _wanted.Clear();
        }
    }

    /// <summary>Start those of its readers that do not run yet.</summary>
    public sealed record Run(FleetPlan Plan);

    /// <summary>Stop any reader that is not exactly as in the plan. Answered with <see cref="Done"/>.</summary>
    public sealed record Keep(FleetPlan Plan);

    /// <summary>Stop the readers of a link. Answered with <see cref="Done"/> once all they saw is durable.</summary>
    public sealed record Release(string Link);
}
