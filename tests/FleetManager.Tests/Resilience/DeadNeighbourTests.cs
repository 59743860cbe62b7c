using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetManager.Actors;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Readers;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Resilience;

/// <summary>The real bus, connections and driver, all on one thread and in virtual time.</summary>
public class DeadNeighbourTests : TestKit
{
    private const int Readers = 8;

    /// <summary>The supervisor's shortest delay, which is the hardest on the neighbours.</summary>
    private static readonly TimeSpan Backoff = Ms(200);

    [Fact]
    public async Task Two_readers_catch_every_visit_of_600_ms_while_six_die_at_once_and_stay_dead()
    {
        var cases =
            from replyMs in (int[])[3, 12]
            from second in (int[])[1, 4]
            from deathMs in Enumerable.Range(0, 8).Select(step => 500 + (step * 13))
            select (replyMs, second, deathMs);

        // Off the test's synchronization context, so that the port's reads complete in line.
        await Task.Run(() => Assert.All(
            cases, each => Assert.InRange(LongestUnsampled(each.replyMs, each.second, each.deathMs), Ms(1), Ms(599))));
    }

    [Fact]
    public async Task A_reader_whose_reply_takes_longer_than_its_poll_interval_still_lets_the_others_speak()
    {
        const int ReplyMs = 55;

        var longest = await Task.Run(() => LongestUnsampled(ReplyMs, second: 1, deathMs: int.MaxValue));

        Assert.Equal(Readers * ReplyMs, longest.TotalMilliseconds, tolerance: 1);
    }

    /// <summary>
    /// A visit is caught if a sample falls into it. Each reply has a new tag, so that each is reported.
    /// </summary>
    private TimeSpan LongestUnsampled(int replyMs, int second, int deathMs)
    {
        var (time, tags) = (new FakeTimeProvider(Noon.ToDateTimeOffset()), 0);
        var node = new Node(
            time, new EventClock(time, null), null!, null!, new(), new(), StallWatch.Off, NullLogger<Node>.Instance);
        var wire = new VirtualBus(time, Ms(replyMs), id => id == 0 || id == second || Elapsed() < Ms(deathMs)
            ? TagId.Parse($"E004{++tags:X12}")
            : null);
        var bus = ActorOfAsTestActorRef<BusActor>(Props.Create<BusActor>(wire, time));
        var samples = Enumerable.Range(0, Readers).Select(id => Connect(id, node, bus)).ToList();

        while (Elapsed() < TimeSpan.FromSeconds(5))
        {
            time.Advance(Ms(1));
        }

        var end = node.Clock.Read().At;
        return samples.Where((_, id) => id == 0 || id == second)
            .Max(times => times.Zip([.. times.Skip(1), end], (from, to) => to - from).Max());

        TimeSpan Elapsed() => time.GetUtcNow() - time.Start;
    }

    /// <returns>The times of the reader's samples, as they come.</returns>
    private List<Instant> Connect(int id, Node node, IActorRef bus)
    {
        List<Instant> samples = [];
        var plan = TestLine.Sygole($"r{id}", id, "Here");
        var never = Timeout.InfiniteTimeSpan;
        ITimer? restart = null;
        var reader = ActorOfAsTestActorRef<Listener>(Props.Create<Listener>(new Action<object>(Hear)));
        var setup = new ConnectionSetup(plan, node, reader, bus, new WireTrace(node.Time));
        restart = node.Time.CreateTimer(
            _ => ActorOfAsTestActorRef<BusConnectionActor>(Props.Create<BusConnectionActor>(setup)),
            null,
            Ms(1),
            never);
        return samples;

        void Hear(object report)
        {
            if (report is ConnectionReport.Changed { Changes: [{ Observation: Observation.Sampled sample }] })
            {
                samples.Add(sample.At);
            }
            else if (report is ConnectionReport.Ended)
            {
                restart!.Change(Backoff, never);
            }
        }
    }

    private sealed class Listener(Action<object> hear) : UntypedActor
    {
        protected override void OnReceive(object message) => hear(message);
    }
}
