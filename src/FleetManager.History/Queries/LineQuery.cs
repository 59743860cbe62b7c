using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>
/// The line as it was configured at a time. It keeps the last one read, since a large line is slow to decode.
/// </summary>
internal sealed class LineQuery(Store journalStore)
{
    private static readonly Line None = new("", [], []);

    private volatile Known? _last;

    /// <param name="at">Null for now. Before the first start, it gives the first line.</param>
    public Line Read(SqlSession history, Instant? at = null)
    {
        var position = history.Number(
            "SELECT coalesce((SELECT max(id) FROM line WHERE at <= @at), (SELECT min(id) FROM line))",
            new { at = at?.Microseconds ?? Selection.EndOfTime });
        if (position is null)
        {
            return None;
        }

        if (_last is not { } known || known.Position != position)
        {
            using var journal = new JournalReader(journalStore);
            _last = known = new Known(position.Value, journal.EventAt<LineConfigured>(position.Value).Event.Line);
        }

        return known.Line;
    }

    private sealed record Known(long Position, Line Line);
}
