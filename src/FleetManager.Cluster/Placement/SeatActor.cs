using Akka;
using Akka.Actor;
using Akka.Event;
using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

/// <summary>
/// The sharded entity of one link, whose node owns the link. It takes the link only after former owners have let go or
/// are fenced, and goes only after all that was seen there is durable.
/// </summary>
internal sealed class SeatActor : ConfirmingActor
{
    private readonly string _link;
    private readonly IActorRef _claims;
    private readonly IActorRef _share;
    private bool _hasReaders;

    public SeatActor(string link, IMembership membership, IActorRef claims, IActorRef share)
        : base(membership)
    {
        (_link, _claims, _share) = (link, claims, share);
        WhenConfirmed(() => claims.Tell(new ClaimActor.Claim(link)));
        Receive<ClaimActor.Granted>(_ =>
        {
            _hasReaders = true;
            share.Tell(new ShareActor.Take(link));
            Become(Seated);
        });
        Receive<Vacate>(_ => Context.Stop(Self));
        Receive<Wake>(_ => { });
    }

    /// <summary>If Akka has stopped it before its readers, they may still write, and the claim stays.</summary>
    protected override void PostStop()
    {
        if (!_hasReaders)
        {
            _claims.Tell(new ClaimActor.Release(_link));
        }
    }

    private void Seated()
    {
        Receive<Vacate>(_ => _share.Tell(new ShareActor.GiveUp(_link)));
        Receive<Done>(_ =>
        {
            _hasReaders = false;
            Context.Stop(Self);
        });
        Receive<Wake>(_ => { });
    }

    /// <summary>Makes sure that the link has a seat somewhere.</summary>
    /// <param name="Node">The one that it is pinned to, if any.</param>
    public sealed record Wake(string Link, string? Node) : IDeadLetterSuppression;

    public sealed record Vacate : IDeadLetterSuppression;
}
