using Akka;
using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using Dapper;
using FleetManager.Actors;
using FleetManager.Cluster.Membership;
using FleetManager.Cluster.Placement;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Cluster;

/// <summary>Two seats for one link, as Akka can start them. The test plays the shares of both nodes.</summary>
public sealed class ClaimTests : TestKit
{
    [PostgresTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_second_seat_takes_a_link_only_once_the_first_has_drained_or_is_evicted(bool isEvicted)
    {
        using var database = NodeTable.Open(new PostgresAddress(TestDatabase.OnPostgres().ConnectionString), new(0));
        await using var connection = database.OpenConnection();
        await connection.ExecuteAsync("INSERT INTO nodes VALUES (1, 'a', 'a:1', true), (2, 'b', 'b:1', true)");
        var (first, second) = (CreateTestProbe(), CreateTestProbe());
        var seat = StartSeat("link", StartClaims(database, run: 1), first);
        await first.ExpectMsgAsync<ShareActor.Take>(Eventually.Limit);
        seat.Tell(new SeatActor.Vacate());
        await first.ExpectMsgAsync<ShareActor.GiveUp>(Eventually.Limit);
        if (isEvicted)
        {
            // As Akka does when it has waited too long. The readers may not have stopped.
            Sys.Stop(seat);
        }

        var claims = StartClaims(database, run: 2);
        StartSeat("link", claims, second);
        StartSeat("other", claims, second);
        await second.ExpectMsgAsync(new ShareActor.Take("other"), Eventually.Limit);
        await second.ExpectNoMsgAsync(TimeSpan.FromMilliseconds(300));

        if (isEvicted)
        {
            new NodeTable(connection, new RunId(2)).Evict([1]);
        }
        else
        {
            seat.Tell(Done.Instance);
        }

        await second.ExpectMsgAsync(new ShareActor.Take("link"), Eventually.Limit);
    }

    private IActorRef StartClaims(PostgresDatabase database, long run) =>
        Sys.ActorOf(Props.Create<ClaimActor>(new LinkClaims(database, new RunId(run))));

    private IActorRef StartSeat(string link, IActorRef claims, TestProbe share) =>
        Sys.ActorOf(Props.Create<SeatActor>(link, new Confirmed(), claims, share.Ref));

    private sealed class Confirmed : IMembership
    {
        public string NodeName => "a";

        public Task Evicted { get; } = new TaskCompletionSource().Task;

        public Task<bool> ConfirmAsync() => Task.FromResult(true);
    }
}
