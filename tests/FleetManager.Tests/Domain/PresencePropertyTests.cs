using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Domain;

public class PresencePropertyTests
{
    private const int HoldMs = 200;

    public static TheoryData<int, bool> Seeds { get; } = new() { { 1, true }, { 2, true }, { 3, false }, { 4, false } };

    /// <summary>A channel's life: samples, outages and restarts at random, ending in an empty field.</summary>
    internal static List<Observation> Life(Random random, bool oneTag, bool outages = true, int scale = 1)
    {
        List<Observation> life = [new Resumed(T(0), []), new Sampled(T(1), [])];
        for (var i = 0; i < 60; i++)
        {
            var (last, at) =
                (life[^1].At, life[^1].At + Ms(random.Next(1, 2 * HoldMs) * (random.Next(8) == 0 ? scale : 1)));
            var tags = new[] { A, B, C }.Where(_ => random.Next(2) == 0).Take(oneTag ? 1 : 3);
            life.Add(random.Next(outages ? 12 : 1) switch
            {
                1 => new Blind(at, last, GapReason.Unreachable, "cut"),
                2 => new Blind(at, last, GapReason.NoHead, "unplugged"),
                3 => new Resumed(at, [new Watermark(JudgedChannel.Run, last)]),
                _ => new Sampled(at, [.. tags]),
            });
        }

        life.Add(new Sampled(life[^1].At + Ms(1), []));
        life.Add(new Waited(life[^1].At + Ms(HoldMs)));
        return life;
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_events_do_not_depend_on_how_observations_are_batched(int seed, bool oneTag)
    {
        var random = new Random(seed);
        for (var i = 0; i < 100; i++)
        {
            var life = Life(random, oneTag);
            var inPieces = new JudgedChannel(HoldMs, oneTag);
            foreach (var batch in life.Chunk(random.Next(1, 9)))
            {
                inPieces.Observe([.. batch]);
            }

            Assert.Equal(new JudgedChannel(HoldMs, oneTag).Observe([.. life]).Events, inPieces.Events);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_sighting_lies_in_one_visit_and_every_visit_begins_with_a_sighting(int seed, bool oneTag)
    {
        var random = new Random(seed);
        for (var i = 0; i < 100; i++)
        {
            var life = Life(random, oneTag);
            var visits = VisitsOf(new JudgedChannel(HoldMs, oneTag).Observe([.. life]));
            var sightings = life.OfType<Sampled>().SelectMany(sample => sample.Tags, (sample, tag) => (tag, sample.At))
                .ToList();

            Assert.All(
                sightings,
                seen => Assert.Single(visits, v => v.Tag == seen.tag && v.From <= seen.At && seen.At <= v.To));
            Assert.All(visits, visit => Assert.Contains((visit.Tag, visit.From), sightings));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_outages_the_visits_are_those_of_a_plain_model(int seed, bool oneTag)
    {
        var random = new Random(seed);
        for (var i = 0; i < 100; i++)
        {
            var life = Life(random, oneTag, outages: false);
            var expected = new[] { A, B, C }.SelectMany(tag => PlainVisits([.. life.OfType<Sampled>()], tag, oneTag));

            var actual = VisitsOf(new JudgedChannel(HoldMs, oneTag).Observe([.. life]));

            Assert.Equal(expected.ToHashSet(), actual.ToHashSet());
        }
    }

    /// <summary>Looks ahead from each absence, which the real rules cannot.</summary>
    private static IEnumerable<(TagId Tag, Instant From, Instant To)> PlainVisits(
        Sampled[] samples, TagId tag, bool oneTag)
    {
        Instant? from = null;
        for (var i = 0; i < samples.Length; i++)
        {
            if (samples[i].Tags.Contains(tag))
            {
                from ??= samples[i].At;
            }
            else if (from is { } arrived && samples[i - 1].Tags.Contains(tag))
            {
                var missed = samples[i].At;
                var next = samples[i..].FirstOrDefault(
                    sample => oneTag ? sample.Tags.Count > 0 : sample.Tags.Contains(tag));
                if (next is null || !next.Tags.Contains(tag) || next.At - missed >= Ms(HoldMs))
                {
                    yield return (tag, arrived, missed);
                    from = null;
                }
            }
        }
    }

    private static List<(TagId Tag, Instant From, Instant To)> VisitsOf(JudgedChannel channel)
    {
        Assert.Empty(channel.Presence.Visits);
        return [.. channel.Events.OfType<TagDeparted>().Select(departed =>
        {
            var arrived = Assert.IsType<TagArrived>(channel.Events[(int)departed.Arrival.Value]);
            Assert.Equal((arrived.Tag, departed.At - arrived.At), (departed.Tag, departed.Dwell));
            Assert.InRange(departed.Unobserved, TimeSpan.Zero, departed.Dwell);
            return (departed.Tag, arrived.At, departed.At);
        })];
    }
}
