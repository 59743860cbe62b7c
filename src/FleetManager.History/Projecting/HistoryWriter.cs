using System.Diagnostics;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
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
    private readonly PostWriter _posts;
    private readonly VisitWriter _visits;
    private readonly LabelWriter _labels;
    private readonly LineWriter _lines;
    private readonly DeviationWriter _deviations;
    private readonly WaitWriter _waits;
    private readonly Statement _reached;
    private readonly Statement _advance;

    private HistoryWriter(SqlSession session, JournalReader journal, long ordering)
    {
        _session = session;
        Ordering = ordering;
        _posts = new PostWriter(session);
        _visits = new VisitWriter(session);
        _labels = new LabelWriter(session);
        _lines = new LineWriter(session, journal);
        _deviations = new DeviationWriter(session, _visits, _posts, _labels, _lines);
        _waits = new WaitWriter(session, _visits, _posts, _labels, _lines);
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
                "INSERT INTO projection SELECT @identity, 0 WHERE NOT EXISTS (SELECT 1 FROM projection)",
                new { identity });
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
                Apply(stored.Record.Post, stored.Record.Events[i], Position.Of(ordering, i));
            }

            if (_session.IsRemote && _visits.Unwritten >= MostUnsentVisits)
            {
                _visits.Flush();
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
                _session.Run(
                    """
                    INSERT INTO keyed_command (key, command, started) VALUES (@key, @id, @position)
                    ON CONFLICT DO NOTHING
                    """,
                    new { key, id = started.Id.ToString(), position });
                break;
            case (_, CommandEnded ended):
                _session.Run(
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
