using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>
/// The questions that the history answers. Each answer comes from one consistent state, and blocks no writer.
/// </summary>
public sealed class HistoryQueries(Database database, Projection projection)
{
    /// <summary>All that was observed before this time is in the history.</summary>
    public Instant? AsOf => projection.Status.AsOf;

    public Page<Visit> Visits(Selection selection, Paging paging) =>
        Ask(history => new VisitQuery(history, selection).Read(paging));

    /// <summary>
    /// Every visit of a selection in order of arrival, read a page at a time. So it takes constant memory, and holds no
    /// transaction open while its reader is slow.
    /// </summary>
    public IEnumerable<Visit> AllVisits(Selection selection)
    {
        for (var paging = new Paging(Limit: 2000); ;)
        {
            var page = Visits(selection, paging);
            foreach (var visit in page.Items)
            {
                yield return visit;
            }

            if (!Cursor.TryParse(page.Next ?? "", out var next))
            {
                yield break;
            }

            paging = paging with { After = next };
        }
    }

    public Page<Gap> Gaps(Selection selection, Paging paging) =>
        Ask(history => new GapQuery(history).Read(selection, paging));

    /// <param name="at">Null for now.</param>
    public IReadOnlyList<Station> Stations(Instant? at) =>
        Ask((history, journal) => new StationQuery(history, journal).Read(at));

    /// <returns>Null if the tag has never been seen.</returns>
    public TagLocation? Locate(TagId tag)
    {
        var asOf = AsOf;
        return Ask(history => new TagQuery(history).Read(tag, asOf));
    }

    public Page<PublishedEvent> Events(long after, Paging paging)
    {
        var lastOrdering = projection.Ordering.Value;
        return Ask((history, journal) => new EventQuery(history, journal, lastOrdering).Read(after, paging));
    }

    /// <returns>Null if no command has had that Idempotency-Key.</returns>
    public KeyedCommand? FindCommand(string key) => Ask((history, journal) => KeyedCommand.Find(key, history, journal));

    private T Ask<T>(Func<SqliteConnection, T> query)
    {
        using var history = database.History.Open();
        using var snapshot = history.BeginTransaction(deferred: true);
        return query(history);
    }

    private T Ask<T>(Func<SqliteConnection, JournalReader, T> query)
    {
        using var journal = new JournalReader(database.Journal);
        return Ask(history => query(history, journal));
    }
}
