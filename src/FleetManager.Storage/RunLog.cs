using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage;

/// <summary>The watermarks of every run on this database, and the advancing of our own.</summary>
public sealed class RunLog
{
    private readonly Lock _lock = new();
    private readonly Store _state;
    private readonly bool _isShared;
    private ValueList<Watermark> _watermarks;
    private Instant? _oldestLive;

    /// <param name="clusterRun">The id by which a cluster knows this run; null for a lone node.</param>
    public RunLog(Store state, RunId? clusterRun = null)
    {
        (_state, _isShared, Run) = (state, clusterRun is not null, clusterRun ?? RunId.New());
        _watermarks = ReadAll();
    }

    public RunId Run { get; }

    /// <summary>Every stored watermark, with our own first, and otherwise that of the latest run.</summary>
    public ValueList<Watermark> Watermarks
    {
        get
        {
            lock (_lock)
            {
                return _watermarks;
            }
        }
    }

    /// <summary>Our own watermark or, until we have one, that of the run before.</summary>
    public Instant? Latest => Watermarks is [var latest, ..] ? latest.At : null;

    /// <summary>The time before which all that any live node has observed is durable.</summary>
    public Instant? Vouched
    {
        get
        {
            lock (_lock)
            {
                return _isShared ? _oldestLive : Latest;
            }
        }
    }

    /// <summary>A clock that goes on from the latest time that these runs and their journal know of.</summary>
    public EventClock ResumeClock(Store journal, TimeProvider time)
    {
        using var reader = new JournalReader(journal);
        return new EventClock(time, new[] { Latest, reader.LastWrittenAt }.Max());
    }

    public void Advance(Instant watermark)
    {
        using var connection = _state.Open();
        using var transaction = connection.BeginTransaction();
        connection.Execute(
            "INSERT INTO runs (id, watermark) VALUES (@run, @at) ON CONFLICT (id) DO UPDATE SET watermark = @at",
            new { run = Run.Value, at = watermark.Microseconds });
        transaction.CommitConfirmed();
        lock (_lock)
        {
            _watermarks = [new Watermark(Run, watermark), .. _watermarks.Without(IsOwn)];
        }
    }

    /// <summary>In a cluster: learns how far the other runs have come.</summary>
    /// <param name="oldestLive">The oldest watermark among the members; null if it has not moved.</param>
    public void Refresh(Instant? oldestLive)
    {
        var others = ReadAll().Without(IsOwn);
        lock (_lock)
        {
            _watermarks = [.. _watermarks.Where(IsOwn), .. others];
            _oldestLive = oldestLive ?? _oldestLive;
        }
    }

    private bool IsOwn(Watermark watermark) => watermark.Run == Run;

    private ValueList<Watermark> ReadAll()
    {
        using var connection = _state.Open();
        return
        [
            .. connection.Query<(long Id, long At)>("SELECT id, watermark FROM runs ORDER BY number DESC")
                .Select(run => new Watermark(new RunId(run.Id), new Instant(run.At))),
        ];
    }
}
