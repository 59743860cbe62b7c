using FleetManager.Domain;
using static FleetManager.Simulator.Traffic.ReplayLog;

namespace FleetManager.Simulator.Traffic;

/// <summary>The tags that a replay has put before heads, and their leaving.</summary>
internal sealed class ReplayStage(Pace pace, TimeSpan hold, CancellationToken cancel)
{
    /// <summary>
    /// A log gives only the moment of a read. The tag stays this long, unless it or its head is needed.
    /// </summary>
    private static readonly TimeSpan Stay = TimeSpan.FromSeconds(1);

    /// <summary>A host times an absence from when it reads the frame, which is later than it was sent.</summary>
    private static readonly TimeSpan HoldMargin = TimeSpan.FromMilliseconds(200);

    /// <summary>A longer wait is no poll interval: the host was away.</summary>
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(1);

    private readonly List<Visit> _present = [];

    /// <summary>The tags that have left a head, and that the host would still take for the same visit.</summary>
    private readonly List<(SimulatedHead Head, TagId Tag, TimeSpan Until)> _held = [];

    public async Task PlayAsync(Visit visit)
    {
        await ClearAsync(visit.At);
        await pace.UntilScheduledAsync(visit.At, cancel);
        foreach (var inTheWay in _present.FindAll(other => other.Head == visit.Head || other.Tag == visit.Tag))
        {
            await RemoveAsync(inTheWay);
        }

        if (hold > TimeSpan.Zero
            && _held.FindIndex(held => held.Head == visit.Head && held.Tag == visit.Tag) is >= 0 and var index)
        {
            await pace.UntilElapsedAsync(_held[index].Until, cancel);
        }

        await WhenWatchedAsync(visit.Head);
        visit.Head.Place(visit.Tag);
        _present.Add(visit);
        await WhenWatchedAsync(visit.Head);
    }

    /// <summary>Takes away, each at its time, the tags whose stay ends by this time in the log.</summary>
    public async Task ClearAsync(TimeSpan until)
    {
        while (_present is [var oldest, ..] && oldest.At + Stay <= until)
        {
            await pace.UntilScheduledAsync(oldest.At + Stay, cancel);
            await RemoveAsync(oldest);
        }
    }

    private async Task RemoveAsync(Visit visit)
    {
        visit.Head.Remove();
        _present.Remove(visit);
        await WhenWatchedAsync(visit.Head);

        // On a head that sees one tag, the next tag ends the hold.
        var (now, displaces) = (pace.Elapsed, !visit.Head.Device.Model.SeesSeveralTags);
        _held.RemoveAll(held => held.Until <= now || (held.Head == visit.Head && (displaces || held.Tag == visit.Tag)));
        _held.Add((visit.Head, visit.Tag, now + hold + HoldMargin));
    }

    private async Task WhenWatchedAsync(SimulatedHead head)
    {
        var before = pace.Elapsed;
        await head.WhenWatchedAsync(cancel);
        if (pace.Elapsed - before is var waited && waited > LongestPoll)
        {
            pace.Postpone(waited);
        }
    }
}
