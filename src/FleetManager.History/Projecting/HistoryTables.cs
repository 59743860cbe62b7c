using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.History.Projecting.Clocks;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Hands each event to the writers of the tables that it bears on, within the caller's transaction.</summary>
internal sealed class HistoryTables
{
    private readonly SqlSession _session;
    private readonly PostWriter _posts;
    private readonly VisitWriter _visits;
    private readonly LabelWriter _labels;
    private readonly LineWriter _lines;
    private readonly ClockWriter _clocks;
    private readonly DeviationWriter _deviations;
    private readonly WaitWriter _waits;

    public HistoryTables(SqlSession session, JournalReader journal)
    {
        _session = session;
        _posts = new PostWriter(session);
        _visits = new VisitWriter(session);
        _labels = new LabelWriter(session);
        _lines = new LineWriter(session, journal);
        _clocks = new ClockWriter(session, _visits);
        _deviations = new DeviationWriter(session, _visits, _posts, _labels, _lines, _clocks);
        _waits = new WaitWriter(session, _visits, _posts, _labels, _lines);
    }

    /// <summary>How many rows the next flush will write.</summary>
    public int Unwritten => _visits.Unwritten;

    /// <summary>Writes what has been held back. It must come before each commit.</summary>
    public void Flush() => _visits.Flush();

    public void Apply(Post? post, FleetEvent happened, long position)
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
                _clocks.AfterChangeOfSight(_posts.IdOf(post), down.At);
                break;
            case (not null, ChannelUp up):
                _posts.ComeUp(post, up.At);
                _clocks.AfterChangeOfSight(_posts.IdOf(post), up.At);
                _visits.SpanGap(_posts.IdOf(post), up.Unobserved);
                break;
            case (not null, ChannelAdded):
                _posts.Add(post, happened.At);
                break;
            case (not null, ChannelRemoved):
                _clocks.AfterChangeOfSight(_posts.Remove(post, happened.At), happened.At);
                break;
            case (_, LineConfigured configured):
                AfterLine(hasChanged: _lines.Configure(position, configured));
                break;
            case (_, ClockStepped step):
                if (step.Era is { } era)
                {
                    _clocks.Note(post is null ? null : _posts.IdOf(post), position, step, era);
                }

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

        // A channel's note of a step is not published, so it must not be the event that revises a verdict.
        if (EventTypes.IsPublished(happened, isOfLine: post is null) && _clocks.TakeChangeOfSight() is { } since)
        {
            _deviations.AfterChangeOfSight(position, since);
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
            _clocks.AfterVisit(visit);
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
