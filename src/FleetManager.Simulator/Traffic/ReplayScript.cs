using FleetManager.Domain;
using static FleetManager.Simulator.Traffic.ReplayLog;

namespace FleetManager.Simulator.Traffic;

/// <summary>One tag coming before a head, or leaving it.</summary>
/// <param name="At">In the log's time.</param>
internal readonly record struct ReplayMove(TimeSpan At, SimulatedHead Head, TagId Tag, bool IsArrival);

/// <summary>The moves that a log comes to. The replay makes them, and its announced length is theirs.</summary>
internal static class ReplayScript
{
    public static IEnumerable<ReplayMove> Of(IEnumerable<Visit> visits)
    {
        List<Visit> present = [];
        foreach (var visit in visits)
        {
            foreach (var move in Leave(other => other.Until <= visit.At, visit.At)
                .Concat(Leave(other => other.Head == visit.Head || other.Tag == visit.Tag, visit.At)))
            {
                yield return move;
            }

            present.Add(visit);
            yield return new ReplayMove(visit.At, visit.Head, visit.Tag, IsArrival: true);
        }

        foreach (var move in Leave(_ => true, TimeSpan.MaxValue))
        {
            yield return move;
        }

        IEnumerable<ReplayMove> Leave(Predicate<Visit> isDue, TimeSpan latest)
        {
            var due = present.FindAll(isDue);
            present.RemoveAll(isDue);
            return due.OrderBy(visit => visit.Until).Select(visit =>
                new ReplayMove(visit.Until < latest ? visit.Until : latest, visit.Head, visit.Tag, IsArrival: false));
        }
    }
}

/// <summary>The tags that have left a head, and that the host would still take for the same visit.</summary>
internal sealed class HeldTags(TimeSpan hold)
{
    /// <summary>A host times an absence from when it reads the frame, which is later than it was sent.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(200);

    private readonly List<(SimulatedHead Head, TagId Tag, TimeSpan Until)> _held = [];

    /// <returns>The clock's time before which that tag must not come back; zero if it may at once.</returns>
    public TimeSpan AwayUntil(ReplayMove arrival) =>
        hold > TimeSpan.Zero ? _held.Find(held => held.Head == arrival.Head && held.Tag == arrival.Tag).Until : default;

    public void Add(ReplayMove left, TimeSpan now)
    {
        // On a head that sees one tag, the next tag ends the hold.
        var displaces = !left.Head.Device.Model.SeesSeveralTags;
        _held.RemoveAll(held => held.Until <= now || (held.Head == left.Head && (displaces || held.Tag == left.Tag)));
        _held.Add((left.Head, left.Tag, now + hold + Margin));
    }
}
