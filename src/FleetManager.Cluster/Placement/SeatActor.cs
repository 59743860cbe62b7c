using Akka;
using Akka.Actor;
using Akka.Event;
using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

/// <summary>
/// The sharded entity of one link. Akka keeps at most one alive, and the node that has it owns the link. It takes the
/// link only after former owners are fenced, and goes only after all that was seen there is durable.
/// </summary>
internal sealed class SeatActor : ConfirmingActor
{
    public SeatActor(string link, IMembership membership, IActorRef share)
        : base(membership)
    {
        WhenConfirmed(() =>
        {
            share.Tell(new ShareActor.Take(link));
            Become(() => Seated(link, share));
        });
        Receive<Vacate>(_ => Context.Stop(Self));
        Receive<Wake>(_ => { });
    }

    private void Seated(string link, IActorRef share)
    {
        Receive<Vacate>(_ => share.Tell(new ShareActor.GiveUp(link)));
        Receive<Done>(_ => Context.Stop(Self));
        Receive<Wake>(_ => { });
    }

    /// <summary>Makes sure that the link has a seat somewhere.</summary>
    /// <param name="Node">The one that it is pinned to, if any.</param>
    public sealed record Wake(string Link, string? Node) : IDeadLetterSuppression;

    public sealed record Vacate : IDeadLetterSuppression;
}
