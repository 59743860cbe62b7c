using Akka.Actor;
using FleetManager.Actors.Journal;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Channels;

/// <summary>
/// Closes the visits and the gap of a channel that has left its assignment, and stops once that is durable.
/// </summary>
internal sealed class RetirementActor : ReceiveActor
{
    private readonly Commits _commits;
    private readonly string _writer;

    public RetirementActor(StationAssignment assignment, Node node)
    {
        (_commits, _writer) = (node.Commits, PersistenceIds.Of(assignment.Channel));
        var eras = new EraCursor(node);
        var now = eras.Started.At;
        var retire = new Observe(now, [new Observation.Retired(now, node.Runs.Watermarks, eras.Current)], Holds: []);
        var rules = new PresenceRules(node.Runs.Run, Hold: TimeSpan.Zero, SeesOneTag: false);
        Context.ActorOf(ChannelActor.Props(assignment, rules, Self, node.Commits), "channel");

        Receive<ChannelReady>(ready => ready.Writer.Tell(retire));
        Receive<Observed>(_ => Context.Stop(Self));
    }

    protected override void PostStop() => _commits.ForgetFault(_writer);
}
