using Akka.Actor;
using FleetManager.Links;

namespace FleetManager.Actors.Connections;

/// <summary>A connection that has its port to itself.</summary>
internal sealed class DirectConnectionActor : ConnectionActor
{
    private readonly Port _port;
    private IWire? _wire;

    public DirectConnectionActor(ReaderPlan plan, Node node, IActorRef reader)
        : base(plan, node, reader)
    {
        _port = new Port((WireAddress)plan.Address, Self);

        Receive<PortEvent.Opened>(opened =>
        {
            _wire = opened.Wire;
            Proceed();
            _port.ReadNext(_wire);
        });
        Receive<PortEvent.Received>(received =>
        {
            Conversation.Receive(received.Bytes.Span, Alarm.Now);
            Proceed();
            _port.ReadNext(_wire!);
        });
        Receive<PortEvent.Closed>(closed => Fail(closed.Why));
    }

    protected override TimeSpan Converse(TimeSpan now)
    {
        if (now >= Conversation.Protocol.Deadline)
        {
            Conversation.Wake(_wire!, now);
        }

        return Conversation.Protocol.Deadline;
    }

    protected override void PostStop()
    {
        _port.Dispose();
        base.PostStop();
    }
}
