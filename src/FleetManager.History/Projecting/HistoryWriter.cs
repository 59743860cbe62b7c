using System.Data.Common;
using System.Diagnostics;
using FleetManager.Domain.Events;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.History.Projecting;

/// <summary>
/// Applies the journal's records to the history, with the offset in the same transaction. What it remembers between
/// transactions is void after a failure: dispose it then, and open another.
/// </summary>
internal sealed class HistoryWriter : IDisposable
{
    /// <summary>Large transactions are what makes a burst fast. On a quiet line each holds one event.</summary>
    private static readonly TimeSpan LongestTransaction = TimeSpan.FromSeconds(1);

    private readonly PipelinedSession _session;
    private readonly int _pageEvents;
    private readonly HistoryTables _tables;
    private readonly SequenceCheck _sequences = new();
    private readonly Statement _reached;
    private readonly Statement _advance;

    private HistoryWriter(PipelinedSession session, JournalReader journal, long ordering, ProjectionLimits limits)
    {
        (_session, _pageEvents) = (session, limits.PageEvents);
        Ordering = ordering;
        _tables = new HistoryTables(session, journal, limits.CachedParts);
        _reached = session.Prepare("SELECT ordering FROM projection");
        _advance = session.Prepare("UPDATE projection SET ordering = ?, batch = ?");
    }

    /// <summary>The last record that the history holds.</summary>
    public long Ordering { get; private set; }

    /// <exception cref="StorageException">The history is unusable, or was not built from this journal.</exception>
    public static HistoryWriter Open(Store history, JournalReader journal, ProjectionLimits? limits = null)
    {
        history.Migrate();
        var identity = journal.Identity;
        var session = new PipelinedSession(history.Connect(SessionUse.Writing));
        try
        {
            // No other writer may move on while we read what we will remember.
            session.BeginWriting();
            session.Run(
                """
                INSERT INTO projection (journal, ordering)
                SELECT @identity, 0 WHERE NOT EXISTS (SELECT 1 FROM projection)
                """,
                new { identity });
            var ordering = ReadOrdering(session, history, journal);
            var writer = new HistoryWriter(session, journal, ordering, limits ?? ProjectionLimits.Usual);
            session.Commit();
            return writer;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>Commits one transaction's worth of what is new, if anything is.</summary>
    /// <param name="last">The ordering at which to stop, if not the journal's last.</param>
    /// <returns>Whether that reached the end.</returns>
    /// <exception cref="HistoryMovedException">Another writer has been at work.</exception>
    /// <exception cref="EventException">A rule has failed.</exception>
    public bool Advance(JournalReader journal, long last = long.MaxValue)
    {
        var began = Stopwatch.GetTimestamp();
        using var pages = ReadPages(journal, last).GetEnumerator();
        if (!pages.MoveNext())
        {
            return true;
        }

        Begin();
        _tables.BeginPage(EventsOf(pages.Current));
        while (true)
        {
            pages.Current.ForEach(Apply);
            var (applied, isTimeUp) = (pages.Current[^1], Stopwatch.GetElapsedTime(began) >= LongestTransaction);
            if (isTimeUp || !pages.MoveNext())
            {
                Commit(applied);
                return !isTimeUp;
            }

            // One page is written while the next is judged.
            _tables.TurnPage(EventsOf(pages.Current));
            _session.StartWrites();
        }
    }

    public void Dispose() => _session.Dispose();

    private static long ReadOrdering(SqlSession session, Store history, JournalReader journal)
    {
        var rows = session.Rows("SELECT journal, ordering, batch, is_outdated FROM projection").Select(row => (
            Mark: new JournalMark { Journal = row.Text(0)!, Ordering = row.Number(1), Batch = row.NumberOrNull(2) },
            IsOutdated: row.Number(3) == 1));
        return rows.ToList() switch
        {
            [{ IsOutdated: true }] => throw Unusable("is out of date"),
            [var (mark, _)] when mark.Journal != journal.Identity => throw Unusable("was built from another journal"),
            [var (mark, _)] => mark.IsIn(journal) ? mark.Ordering : throw new StorageException(
                $"The journal lacks the record at ordering {mark.Ordering}, which the history has seen in it. "
                + Remedies.ForAnother(journal.Store)),
            _ => throw Unusable("does not say how far it has come"),
        };

        StorageException Unusable(string why) => new($"The history in {history.Place} {why}.") { IsDamage = true };
    }

    /// <summary>What is not a failure of the disk or the server is one of a rule.</summary>
    private static bool IsOfRule(Exception e) => e is SqliteException { SqliteErrorCode: raw.SQLITE_CONSTRAINT }
        or not (DbException or StorageException or OutOfMemoryException);

    private static IEnumerable<FleetEvent> EventsOf(List<StoredRecord> page) =>
        page.SelectMany(stored => stored.Record.Events);

    private IEnumerable<List<StoredRecord>> ReadPages(JournalReader journal, long last)
    {
        var (page, events) = (new List<StoredRecord>(), 0);
        foreach (var stored in journal.ReadAhead(Ordering + 1, last))
        {
            _sequences.Take(stored, journal);
            page.Add(stored);
            events += stored.Record.Events.Count;
            if (events >= _pageEvents)
            {
                yield return page;
                (page, events) = ([], 0);
            }
        }

        if (page.Count > 0)
        {
            yield return page;
        }
    }

    private void Apply(StoredRecord stored)
    {
        var (assignment, events) = (stored.Record.Assignment, stored.Record.Events);
        for (var i = 0; i < events.Count; i++)
        {
            try
            {
                _tables.Apply(assignment, events[i], Position.Of(stored.Ordering, i));
            }
            catch (Exception e) when (IsOfRule(e))
            {
                throw new EventException(Position.Of(stored.Ordering, i), assignment, events[i], e);
            }
        }
    }

    private void Begin()
    {
        _session.BeginWriting();
        if (!_reached.Rows().Any(row => row.Number(0) == Ordering))
        {
            throw new HistoryMovedException();
        }
    }

    private void Commit(StoredRecord last)
    {
        _tables.EndPage();
        _advance.With(last.Ordering).With(last.Record.Batch.Microseconds).Run();
        _session.Commit();
        Ordering = last.Ordering;
    }
}
