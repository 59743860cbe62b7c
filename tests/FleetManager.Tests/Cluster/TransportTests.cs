using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Configuration;
using Akka.TestKit.Xunit2;
using FleetManager.Benchmark;
using FleetManager.Benchmark.Cluster;
using FleetManager.Cluster.Membership;
using FleetManager.Cluster.Messaging;
using FleetManager.Cluster.Placement;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace FleetManager.Tests.Cluster;

/// <summary>Actors that are taken for dead, because a connection has failed just as they were to be watched.</summary>
public sealed class TransportTests() : TestKit("""
    akka.actor.provider = cluster
    akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 }
    akka.loglevel = error
    """)
{
    [Fact]
    public async Task A_watch_that_is_lost_in_a_reset_is_repeated_and_reports_no_false_death()
    {
        await using var network = new Network();
        using var watching = StartSystem(network);
        using var watched = StartSystem(network);
        var subject = watched.ActorOf(Props.Empty, "subject");
        var address = ((ExtendedActorSystem)watched).Provider.DefaultAddress;
        var remote = await watching.ActorSelection($"{address}/user/subject").ResolveOne(Eventually.Limit);
        var watcher = CreateTestProbe(watching);

        network.ResetAt([WireMessage.Watch]);
        await watcher.WatchAsync(remote);
        await Eventually.PassesAsync(() => Assert.NotEmpty(network.Lost));
        await Eventually.PassesAsync(async () => Assert.Null(await Record.ExceptionAsync(
            () => remote.Ask<ActorIdentity>(new Identify(null), TimeSpan.FromSeconds(1)))));

        Assert.False(watcher.HasMessages);
        watched.Stop(subject);
        await watcher.ExpectTerminatedAsync(remote, Eventually.Limit);
    }

    [Fact]
    public async Task A_node_that_the_coordinator_has_forgotten_starts_anew()
    {
        var registration = Sys.ActorOf(Props.Create<RegistrationActor>(CreateTestProbe().Ref, NullLogger.Instance));
        var (self, other) = (Akka.Cluster.Cluster.Get(Sys).SelfAddress, Address.Parse("akka.tcp://test@other:1"));

        await AnswerAsync([], [], [], [other], [other], [other, self], [other], [other]);
        Assert.False(Sys.WasPutOut());
        registration.Tell(new CurrentRegions(ImmutableHashSet.Create(other)));

        await Eventually.PassesAsync(() => Assert.True(Sys.WasPutOut()));

        async Task AnswerAsync(params Address[][] lists)
        {
            Array.ForEach(lists, regions => registration.Tell(new CurrentRegions(regions.ToImmutableHashSet())));
            await registration.Ask<ActorIdentity>(new Identify(null), Eventually.Limit);
        }
    }

    private static ActorSystem StartSystem(Network network)
    {
        var port = Ports.FindFree();
        return ActorSystem.Create("test", ConfigurationFactory.ParseString($$"""
            {{NodeTransport.Hocon}}
            akka.actor.provider = remote
            akka.loglevel = off
            akka.stdout-loglevel = off
            akka.remote.retry-gate-closed-for = 100ms
            akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = {{port}}, public-port = {{network.Connect(port)}} }
            """));
    }
}
