using FleetManager.Benchmark.Cluster;
using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain.Time;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Soak;

/// <summary>Events 1 to 3 are stored, and all has gone well unless a test says otherwise.</summary>
public sealed class ClusterJudgeTests
{
    private static readonly ClusterResult Sound = new(
        new Truth([], [], At(60)),
        new Account([], [], Shown: Events(1, 2, 3), Stored: Events(1, 2, 3)),
        Delivered: Events(1, 2, 3),
        LastDue: 3,
        new Dictionary<string, List<string>> { ["a"] = ["v1", "v2"], ["b"] = ["v1", "v2"] },
        Takeovers: [],
        Stalls: [(At(10), At(20))]);

    [Theory]
    [InlineData("", 1, 2, 1, 2, 3, 2)]
    [InlineData("EventSkipped", 1, 3)]
    [InlineData("EventSkipped", 1, 2)]
    [InlineData("EventRepeated", 1, 3, 2, 3)]
    public void The_webhook_may_get_repeats_but_must_get_all_in_order(string found, params int[] got) =>
        Assert.Equal(found, Judge(Sound with { Delivered = Events(got) }));

    [Fact]
    public void A_stream_that_stops_short_is_found() =>
        Assert.Equal("EventSkipped", Judge(Sound with { Account = Sound.Account with { Shown = Events(1, 2) } }));

    [Fact]
    public void An_event_that_came_after_the_wait_is_not_missed() =>
        Assert.Equal("", Judge(Sound with { Account = Sound.Account with { Stored = Events(1, 2, 3, 4) } }));

    [Theory]
    [InlineData("v1")]
    [InlineData("v2", "v1")]
    public void Every_node_must_give_the_same_visits(params string[] visits)
    {
        var byNode = new Dictionary<string, List<string>>(Sound.VisitsByNode) { ["c"] = [.. visits] };

        Assert.Equal("NodesDisagree", Judge(Sound with { VisitsByNode = byNode }));
    }

    [Theory]
    [InlineData(3, true, "")]
    [InlineData(4, true, "SlowTakeover")]
    [InlineData(4, false, "")]
    public void A_takeover_is_held_to_its_limit_where_times_count(int seconds, bool timesCount, string found)
    {
        var takeover = new Takeover("stop", 1, TimeSpan.Zero, TimeSpan.FromSeconds(seconds), TimeSpan.FromSeconds(3));

        Assert.Equal(found, Judge(Sound with { Takeovers = [takeover] }, timesCount));
    }

    [Theory]
    [InlineData(5, 9, "")]
    [InlineData(9, 15, "StoppedByStorage")]
    public void No_reader_is_stopped_while_only_the_database_is_away(int from, int to, string found)
    {
        var gap = new RecordedGap(new("press", 1), At(from), At(to), "stopped");

        Assert.Equal(found, Judge(Sound with { Account = Sound.Account with { Gaps = [gap] } }));
    }

    [Theory]
    [InlineData(31, 51, "")]
    [InlineData(31, 52, "SlowTakeover")]
    [InlineData(31, null, "SlowTakeover")]
    [InlineData(40, 70, "")]
    public void No_gap_that_begins_among_resets_lasts_more_than_20_s(int from, int? to, string found)
    {
        var gap = new RecordedGap(new("press", 1), At(from), to is { } end ? At(end) : null, "stopped");
        var account = Sound.Account with { Gaps = [gap] };

        Assert.Equal(found, Judge(Sound with { Account = account, Resets = [(At(30), At(40))] }));
    }

    private static string Judge(ClusterResult result, bool timesCount = true) =>
        string.Join(' ', ClusterJudge.Judge(result, timesCount).Select(finding => finding.Offence));

    private static EventText[] Events(params int[] positions) =>
        [.. positions.Select(position => new EventText(position, $"event {position}"))];

    private static Instant At(int second) => Samples.Noon + TimeSpan.FromSeconds(second);
}
