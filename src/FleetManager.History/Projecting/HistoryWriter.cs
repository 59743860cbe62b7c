using System.Diagnostics;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Applies the journal's records to the history, with the offset in the same transaction. What it remembers between
/// transactions is void after a failure: dispose it then, and open another.
/// </summary>
internal sealed class HistoryWriter : IDisposable
{
    /// <summary>A server takes rows more slowly than they gather, and that time must count too.</summary>
    private const int MostUnsentVisits = 5000;

    /// <summary>Large transactions are what makes a burst fast. On a quiet line each holds one event.</summary>
    private static readonly TimeSpan LongestTransaction = TimeSpan.FromMilliseconds(400);

    private readonly SqlSession _session;
    private readonly HistoryTables _tables;
    private readonly Statement _reached;
    private readonly Statement _advance;

    private HistoryWriter(SqlSession session, JournalReader journal, long ordering)
    {
        _session = session;
        Ordering = ordering;
        _tables = new HistoryTables(session, journal);
        _reached = session.Prepare("SELECT ordering FROM projection");
        _advance = session.Prepare("UPDATE projection SET ordering = ?");
    }

    /// <summary>The last record that the history holds.</summary>
    public long Ordering { get; private set; }

    /// <exception cref="StorageException">The history is unusable, or was not built from this journal.</exception>
    public static HistoryWriter Open(Store history, JournalReader journal)
    {
        history.Migrate();
        var identity = journal.Identity;
        var session = history.Connect(SessionUse.Writing);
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
            if (session.Number("SELECT is_outdated FROM projection") == 1)
            {
                throw new StorageException($"{history.Place} was built by older rules.") { IsDamage = true };
            }

            var (source, ordering) = session.Rows("SELECT journal, ordering FROM projection")
                .Select(row => (row.Text(0), row.Number(1))).Single();
            var writer = source == identity && ordering <= journal.LastOrdering
                ? new HistoryWriter(session, journal, ordering)
                : throw new StorageException($"{history.Place} was built from another journal.") { IsDamage = true };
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
    public bool Advance(JournalReader journal, long last = long.MaxValue)
    {
        var (ordering, began, atEnd) = (Ordering, Stopwatch.GetTimestamp(), true);
        foreach (var stored in journal.Read(Ordering + 1, last))
        {
            if (ordering == Ordering)
            {
                Begin();
            }

            ordering = stored.Ordering;
            for (var i = 0; i < stored.Record.Events.Count; i++)
            {
                _tables.Apply(stored.Record.Post, stored.Record.Events[i], Position.Of(ordering, i));
            }

            if (_session.IsRemote && _tables.Unwritten >= MostUnsentVisits)
            {
                _tables.Flush();
            }

            if (Stopwatch.GetElapsedTime(began) >= LongestTransaction)
            {
                atEnd = false;
                break;
            }
        }

        if (ordering > Ordering)
        {
            _tables.Flush();
            _advance.With(ordering).Run();
            _session.Commit();
            Ordering = ordering;
        }

        return atEnd;
    }

    public void Dispose() => _session.Dispose();

    private void Begin()
    {
        _session.BeginWriting();
        if (!_reached.Rows().Any(row => row.Number(0) == Ordering))
        {
            throw new HistoryMovedException();
        }
    }
}
