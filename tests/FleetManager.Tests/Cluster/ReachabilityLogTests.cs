using FleetManager.Cluster.Membership;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Cluster;

/// <summary>In a report, <c>a:bc</c> stands for node a, which misses b and c.</summary>
public sealed class ReachabilityLogTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly ReachabilityLog _log;

    public ReachabilityLogTests()
    {
        _log = new ReachabilityLog(_time);
        Report("a: b: c:", times: 2);
        _time.Advance(TimeSpan.FromSeconds(1));
    }

    [Theory]
    [InlineData("a:b b:a c:", "a", "it is cut off from b, while other nodes reach both ends")]
    [InlineData("a:b c:", "a", "it is cut off from b,")]
    [InlineData("a:b c:", "b", "it is cut off from a,")]
    [InlineData("a:bc d: e:", "a", "it is cut off from b and c,")]
    [InlineData("a:b c:b", "b", "it does not answer a and c.")]
    [InlineData("a:b", "b", "it does not answer a.")]
    [InlineData("a:bc", "a", "it cannot reach b and c, and only the side with most nodes may go on")]
    [InlineData("a:cde b:cde", "b", "it cannot reach c and d and e,")]
    [InlineData("a: b: c:", "b", "it has lost its place in the database")]
    public void The_reports_of_the_last_seconds_tell_why_a_node_is_put_out(string reports, string node, string reason)
    {
        Report(reports, times: 4);

        Assert.StartsWith(reason, _log.Explain(node).Reason);
    }

    [Fact]
    public void A_cut_is_still_known_when_its_ends_have_stopped_reporting()
    {
        Report("a:b b:a c:", times: 4);
        Report("c:", times: 2);

        Assert.Equal(["b"], _log.Explain("a").CutFrom);
    }

    [Fact]
    public void A_node_that_thaws_and_reads_old_reports_does_not_blame_the_network()
    {
        Report("a:bc b: c:", times: 1);

        Assert.Equal((0, false), (_log.Explain("a").CutFrom.Count, _log.Explain("a").WasIsolated));
    }

    private void Report(string reports, int times)
    {
        for (var turn = 0; turn < times; turn++)
        {
            _time.Advance(TimeSpan.FromMilliseconds(500));
            Array.ForEach(reports.Split(), report => _log.Note(report[..1], report[2..].Select(name => $"{name}")));
        }
    }
}
