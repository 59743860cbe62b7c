using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Keeps the table <c>label</c>, where each row holds until the tag's next, and the visits' copies.</summary>
internal sealed class LabelWriter(SqlSession session)
{
    private readonly Statement _upTo = session.Prepare(
        "SELECT from_at, label FROM label WHERE tag = ? AND from_at <= ? ORDER BY from_at DESC");

    private readonly Statement _next = session.Prepare("SELECT min(from_at) FROM label WHERE tag = ? AND from_at > ?");

    private readonly Statement _put = session.Prepare(
        """
        INSERT INTO label (tag, from_at, label) VALUES (?, ?, ?)
        ON CONFLICT (tag, from_at) DO UPDATE SET label = excluded.label
        """);

    /// <summary>
    /// A visit that has yet to be written takes its label then. One from before the clock was set back may be stamped
    /// later than a label, and still be older.
    /// </summary>
    private readonly Statement _relabel = session.Prepare(
        """
        UPDATE visit INDEXED BY visit_by_tag SET label = ? WHERE tag = ? AND arrived_at >= ? AND arrived_at < ?
            AND (arrived_at <= ? OR id > (SELECT coalesce(max(id), 0) FROM era WHERE span < 0))
        """);

    /// <returns>The times at which the tag may now begin a new pass, or no longer does.</returns>
    public IReadOnlyList<Instant> Set(LabelSet set)
    {
        var tag = set.Tag.Hex;
        var isFirst = !UpTo(tag, Selection.EndOfTime).Any();
        var from = set.From?.Microseconds ?? (isFirst ? -Selection.EndOfTime : set.At.Microseconds);

        // So a list can be imported twice. A row with a time of its own is kept, since an earlier one may yet come.
        if (set.From is null && UpTo(tag, from).FirstOrDefault().Label == set.Label)
        {
            return [];
        }

        _put.With(tag).With(from).With(set.Label).Run();
        var next = _next.With(tag).With(from).Rows().Select(row => row.NumberOrNull(0)).Single();
        var present = isFirst || from > set.At.Microseconds ? Selection.EndOfTime : set.At.Microseconds;
        _relabel.With(set.Label).With(tag).With(from).With(next ?? Selection.EndOfTime).With(present).Run();
        return isFirst ? [] : next is { } later ? [new Instant(from), new Instant(later)] : [new Instant(from)];
    }

    /// <summary>Giving a label to a tag that has none does not make it another part.</summary>
    public Instant? LastRelabelledBy(string tag, Instant at)
    {
        (long From, string? Label)? later = null;
        foreach (var row in UpTo(tag, at.Microseconds))
        {
            if (later is var (from, label) && row.Label is not null && row.Label != label)
            {
                return new Instant(from);
            }

            later = row;
        }

        return null;
    }

    private IEnumerable<(long From, string? Label)> UpTo(string tag, long at) =>
        _upTo.With(tag).With(at).Rows(Fetch.First).Select(row => (row.Number(0), row.Text(1)));
}
