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

/// <summary>Two owners for one link, as Akka can start them. The test plays both nodes' assignments.</summary>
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
        var owner = StartOwner("link", StartClaims(database, run: 1), first);
        await first.ExpectMsgAsync<LocalAssignmentsActor.Take>(Eventually.Limit);
        owner.Tell(new LinkOwnerActor.Vacate());
        await first.ExpectMsgAsync<LocalAssignmentsActor.GiveUp>(Eventually.Limit);
        if (isEvicted)
        {
            // As Akka does when it has waited too long. The readers may not have stopped.
            Sys.Stop(owner);
        }

        var claims = StartClaims(database, run: 2);
        StartOwner("link", claims, second);
        StartOwner("other", claims, second);
        await second.ExpectMsgAsync(new LocalAssignmentsActor.Take("other"), Eventually.Limit);
        await second.ExpectNoMsgAsync(TimeSpan.FromMilliseconds(300));

        if (isEvicted)
        {
            new NodeTable(connection, new RunId(2)).Evict([1]);
        }
        else
        {
            owner.Tell(Done.Instance);
        }

        await second.ExpectMsgAsync(new LocalAssignmentsActor.Take("link"), Eventually.Limit);
    }

    [PostgresFact]
    public async Task A_failure_that_is_not_the_databases_own_does_not_end_the_claiming()
    {
        const string CannotBeEncoded = "\ud800";
        using var database = NodeTable.Open(new PostgresAddress(TestDatabase.OnPostgres().ConnectionString), new(0));
        await using var connection = database.OpenConnection();
        await connection.ExecuteAsync("INSERT INTO nodes VALUES (1, 'a', 'a:1', true)");
        var claims = StartClaims(database, run: 1);

        claims.Tell(new ClaimActor.Claim(CannotBeEncoded), ActorRefs.Nobody);
        claims.Tell(new ClaimActor.Release(CannotBeEncoded));
        claims.Tell(new ClaimActor.Claim("link"), TestActor);

        await ExpectMsgAsync<ClaimActor.Granted>(Eventually.Limit);
    }

    private IActorRef StartClaims(PostgresDatabase database, long run) =>
        Sys.ActorOf(Props.Create<ClaimActor>(new LinkClaims(database, new RunId(run))));

    private IActorRef StartOwner(string link, IActorRef claims, TestProbe assignments) =>
        Sys.ActorOf(Props.Create<LinkOwnerActor>(link, new Confirmed(), claims, assignments.Ref));

    private sealed class Confirmed : IMembership
    {
        public string NodeName => "a";

        public Task Evicted { get; } = new TaskCompletionSource().Task;

        public Task<bool> ConfirmAsync() => Task.FromResult(true);
    }
}
