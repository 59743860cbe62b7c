using Akka;
using Akka.Actor;
using Akka.Event;
using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

/// <summary>
/// The sharded entity of one link. Akka keeps at most one alive, and the node that has it owns the link. It takes the
/// link only after former owners are fenced, and goes only after all that was seen there is durable.
/// </summary>
internal sealed class SeatActor : ReceiveActor
{
    private readonly string _link;
    private readonly IActorRef _share;
    private readonly CancellationTokenSource _stopped = new();

    public SeatActor(string link, IMembership membership, IActorRef share)
    {
        (_link, _share) = (link, share);
        membership.UntilConfirmedAsync(_stopped.Token).PipeTo(Self, success: () => new Confirmed());

        Receive<Confirmed>(_ =>
        {
            share.Tell(new ShareActor.Take(link));
            Become(Seated);
        });
        Receive<Vacate>(_ => Context.Stop(Self));
        Receive<Wake>(_ => { });
    }

    protected override void PostStop()
    {
        _stopped.Cancel();
        _stopped.Dispose();
    }

    private void Seated()
    {
        Receive<Vacate>(_ => _share.Tell(new ShareActor.GiveUp(_link)));
        Receive<Done>(_ => Context.Stop(Self));
        Receive<Wake>(_ => { });
    }

    /// <summary>Makes sure that the link has a seat somewhere.</summary>
    /// <param name="Node">The one that it is pinned to, if any.</param>
    public sealed record Wake(string Link, string? Node) : IDeadLetterSuppression;

    public sealed record Vacate : IDeadLetterSuppression;

    private sealed record Confirmed : IDeadLetterSuppression;
}
