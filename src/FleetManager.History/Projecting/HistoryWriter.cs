using System.Diagnostics;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>
/// Applies the journal's records to the history, with the offset in the same transaction. What it remembers between
/// transactions is void after a failure: dispose it then, and open another.
/// </summary>
internal sealed class HistoryWriter : IDisposable
{
    /// <summary>Large transactions are what makes a burst fast. On a quiet line each holds one event.</summary>
    private static readonly TimeSpan LongestTransaction = TimeSpan.FromMilliseconds(400);

    private readonly SqliteConnection _connection;
    private readonly PostWriter _posts;
    private readonly VisitWriter _visits;
    private readonly LabelWriter _labels;
    private readonly LineWriter _lines;
    private readonly DeviationWriter _deviations;
    private readonly WaitWriter _waits;
    private readonly Statement _begin;
    private readonly Statement _advance;
    private readonly Statement _commit;

    private HistoryWriter(SqliteConnection connection, JournalReader journal, long ordering)
    {
        _connection = connection;
        Ordering = ordering;
        _posts = new PostWriter(connection);
        _visits = new VisitWriter(connection);
        _labels = new LabelWriter(connection);
        _lines = new LineWriter(connection, journal);
        _deviations = new DeviationWriter(connection, _visits, _posts, _labels, _lines);
        _waits = new WaitWriter(connection, _visits, _posts, _labels, _lines);
        _begin = new Statement(connection, "BEGIN IMMEDIATE");
        _advance = new Statement(connection, "UPDATE projection SET ordering = ?");
        _commit = new Statement(connection, "COMMIT");
    }

    /// <summary>The last record that the history holds.</summary>
    public long Ordering { get; private set; }

    /// <exception cref="StorageException">The file is unusable, or was not built from this journal.</exception>
    public static HistoryWriter Open(SqliteFile file, JournalReader journal)
    {
        file.Migrate();
        var connection = file.Open(pooled: false);
        try
        {
            // A checkpoint syncs twice while events wait. At the default of 1,000 pages, one in 140 would meet one.
            connection.Execute(
                """
                PRAGMA cache_size = -32768;
                PRAGMA wal_autocheckpoint = 4000;
                INSERT INTO projection SELECT @Identity, 0 WHERE NOT EXISTS (SELECT 1 FROM projection);
                """,
                new { journal.Identity });
            var (source, ordering) = connection.QuerySingle<(string, long)>("SELECT journal, ordering FROM projection");
            return source == journal.Identity && ordering <= journal.LastOrdering
                ? new HistoryWriter(connection, journal, ordering)
                : throw new StorageException($"{file.Path} was built from another journal.") { IsDamage = true };
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Commits one transaction's worth of what is new, if anything is.</summary>
    /// <param name="last">The ordering at which to stop, if not the journal's last.</param>
    /// <returns>Whether that reached the end.</returns>
    public bool Advance(JournalReader journal, long last = long.MaxValue)
    {
        var (ordering, began, atEnd) = (Ordering, Stopwatch.GetTimestamp(), true);
        foreach (var stored in journal.Read(Ordering + 1, last))
        {
            if (ordering == Ordering)
            {
                _begin.Run();
            }

            ordering = stored.Ordering;
            for (var i = 0; i < stored.Record.Events.Count; i++)
            {
                Apply(stored.Record.Post, stored.Record.Events[i], Position.Of(ordering, i));
            }

            if (Stopwatch.GetElapsedTime(began) >= LongestTransaction)
            {
                atEnd = false;
                break;
            }
        }

        if (ordering > Ordering)
        {
            _visits.Flush();
            _advance.With(ordering).Run();
            _commit.Run();
            Ordering = ordering;
        }

        return atEnd;
    }

    public void Dispose()
    {
        _visits.Dispose();
        _posts.Dispose();
        _labels.Dispose();
        _deviations.Dispose();
        _waits.Dispose();
        _begin.Dispose();
        _advance.Dispose();
        _commit.Dispose();
        _connection.Dispose();
    }

    private void Apply(Post? post, FleetEvent happened, long position)
    {
        switch (post, happened)
        {
            case (not null, TagArrived arrived):
                AfterVisit(_visits.Arrive(_posts.IdOf(post), position, arrived));
                break;
            case (not null, TagDeparted departed):
                AfterVisit(_visits.Depart(_posts.IdOf(post), departed));
                break;
            case (not null, TagDataRead { Arrival: not null, Data: not null } read):
                _visits.Fill(_posts.IdOf(post), read);
                break;
            case (_, CommandStarted { IdempotencyKey: { } key } started):
                _connection.Execute(
                    "INSERT OR IGNORE INTO keyed_command (key, command, started) VALUES (@key, @id, @position)",
                    new { key, id = started.Id.ToString(), position });
                break;
            case (_, CommandEnded ended):
                _connection.Execute(
                    "UPDATE keyed_command SET ended = @position WHERE command = @id",
                    new { id = ended.Id.ToString(), position });
                break;
            case (not null, ChannelDown down):
                _posts.GoDown(post, position, down);
                break;
            case (not null, ChannelUp up):
                _posts.ComeUp(post, up.At);
                _visits.SpanGap(_posts.IdOf(post), up.Unobserved);
                break;
            case (not null, ChannelAdded):
                _posts.Add(post, happened.At);
                break;
            case (not null, ChannelRemoved):
                _posts.Remove(post, happened.At);
                break;
            case (_, LineConfigured configured):
                AfterLine(hasChanged: _lines.Configure(position, configured));
                break;
            case (_, ClockStepped step):
                AfterLine(hasChanged: _lines.Step(position, step, isChannelsNote: post is not null));
                break;
            case (_, AlertRaised alert):
                _waits.AfterAlert(position, alert);
                break;
            case (_, LabelSet set):
                foreach (var from in _labels.Set(set))
                {
                    _deviations.AfterRelabelling(position, set.Tag.Hex, from);
                    _waits.AfterRelabelling(set.Tag.Hex, set.At);
                }

                break;
        }

        if (happened is ChannelDown or ChannelUp or ChannelAdded or ChannelRemoved)
        {
            _deviations.AfterChangeOfSight(position, happened.At);
        }

        if (post is not null && happened is ChannelDown or ChannelUp)
        {
            foreach (var visit in _visits.OpenAt(_posts.IdOf(post)))
            {
                _waits.AfterVisit(visit, happened.At);
            }
        }

        void AfterVisit(VisitRow visit)
        {
            _deviations.AfterVisit(position, visit, post!.Station);
            _waits.AfterVisit(visit, happened.At);
        }

        void AfterLine(bool hasChanged)
        {
            if (hasChanged)
            {
                _waits.AfterChangeOfLine(happened.At);
            }
        }
    }
}
