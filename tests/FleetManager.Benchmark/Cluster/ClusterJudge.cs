using FleetManager.Benchmark.Soak.Judging;

namespace FleetManager.Benchmark.Cluster;

/// <summary>What a cluster promises beyond what <see cref="SoakJudge"/> looks at.</summary>
internal static class ClusterJudge
{
    public static readonly TimeSpan LongestUnowned = TimeSpan.FromSeconds(20);

    /// <param name="timesCount">False on a machine that may be too busy to keep them.</param>
    public static IEnumerable<Finding> Judge(ClusterResult result, bool timesCount)
    {
        var stored = result.Account.Stored;
        var due = stored.Where(each => each.Position <= result.LastDue).ToList();

        // An output may repeat itself, but the first copies must be all the events, in order.
        var delivered = StreamJudge.Judge([.. result.Delivered.Distinct()], stored)
            .Select(finding => finding with { Evidence = $"to the webhook: {finding.Evidence}" });
        var slow = result.Takeovers.Where(takeover => timesCount && takeover.Up > takeover.Limit)
            .Select(takeover => new Finding(Offence.SlowTakeover, $"{takeover}"));
        var unowned = GapsOfResets(result).Where(gap => timesCount && !(gap.To - gap.From <= LongestUnowned))
            .Select(gap => new Finding(Offence.SlowTakeover, $"after a reset, {gap}"));
        var letGo = result.Account.Gaps
            .Where(gap => gap.Reason == "stopped")
            .Where(gap => result.Stalls.Any(each => gap.From < each.To && gap.To > each.From))
            .Select(gap => new Finding(Offence.StoppedByStorage, $"{gap}"));
        return
        [
            .. delivered,
            .. Unfinished("the webhook", result.Delivered, due),
            .. Unfinished("the stream", result.Account.Shown, due),
            .. Disagreements(result.VisitsByNode),
            .. slow,
            .. unowned,
            .. letGo,
        ];
    }

    /// <summary>The gaps that began while connections were reset. A pinned reader's is as long as its node's.</summary>
    public static IEnumerable<RecordedGap> GapsOfResets(ClusterResult result) => result.Account.Gaps
        .Where(gap => gap.Channel.Reader != ClusterRun.PinnedReader)
        .Where(gap => result.Resets.Any(each => gap.From >= each.From && gap.From < each.To));

    private static IEnumerable<Finding> Unfinished(
        string listener, IReadOnlyList<EventText> told, IReadOnlyList<EventText> due)
    {
        var last = told.Select(each => each.Position).DefaultIfEmpty().Max();
        return due.Where(each => each.Position > last).Take(1)
            .Select(first => new Finding(Offence.EventSkipped, $"{listener} got nothing from {first.Json} on"));
    }

    private static IEnumerable<Finding> Disagreements(IReadOnlyDictionary<string, List<string>> visitsByNode)
    {
        var (first, visits) = visitsByNode.First();
        foreach (var (node, others) in visitsByNode.Where(other => !other.Value.SequenceEqual(visits)))
        {
            var example = visits.Except(others).Concat(others.Except(visits)).FirstOrDefault("their order");
            yield return new Finding(Offence.NodesDisagree, $"{first} and {node} differ on {example}");
        }
    }
}
