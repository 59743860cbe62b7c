using Akka.Actor;
using FleetManager.Actors.Connections;
using FleetManager.Domain;

namespace FleetManager.Actors.Readers;

/// <summary>Everything at one address: a unit, or a bus or a master with its readers.</summary>
internal sealed class LinkActor : ReceiveActor
{
    private readonly Dictionary<string, IActorRef> _readers = new(StringComparer.OrdinalIgnoreCase);

    public LinkActor(ValueList<ReaderPlan> plans, Node node, IActorRef watermark)
    {
        var transport = ConnectionSetup.TransportFor(plans[0], node) is { } props
            ? Context.ActorOf(props, "transport")
            : null;
        foreach (var plan in plans)
        {
            _readers[plan.Name] = Context.Watch(Context.ActorOf(
                Props.Create(() => new ReaderActor(plan, node, watermark, transport)),
                ActorNames.OfReader(plan.Name)));
        }

        Receive<ReaderRequest>(request => _readers[request.Reader].Forward(request));
        Receive<Drain>(drain =>
        {
            foreach (var reader in _readers.Values)
            {
                reader.Tell(drain);
            }
        });

        var running = plans.Count;
        Receive<Terminated>(_ =>
        {
            if (--running == 0)
            {
                Context.Stop(Self);
            }
        });
    }
}
