using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage;

/// <summary>The watermarks of every run on this database, and the advancing of our own.</summary>
public sealed class RunLog
{
    private readonly Store _state;
    private readonly ValueList<Watermark> _earlier;
    private volatile Mark? _own;

    public RunLog(Store state)
    {
        _state = state;
        using var connection = state.Open();
        _earlier =
        [
            .. connection.Query<(long Id, long At)>("SELECT id, watermark FROM runs ORDER BY number DESC")
                .Select(run => new Watermark(new RunId(run.Id), new Instant(run.At))),
        ];
    }

    public RunId Run { get; } = RunId.New();

    /// <summary>Every stored watermark, the latest run's first.</summary>
    public ValueList<Watermark> Watermarks => _own?.All ?? _earlier;

    /// <summary>Our own watermark or, until we have one, that of the run before.</summary>
    public Instant? Latest => Watermarks is [var latest, ..] ? latest.At : null;

    public void Advance(Instant watermark)
    {
        using var connection = _state.Open();
        connection.Execute(
            "INSERT INTO runs (id, watermark) VALUES (@run, @at) ON CONFLICT (id) DO UPDATE SET watermark = @at",
            new { run = Run.Value, at = watermark.Microseconds });
        _own = new Mark([new Watermark(Run, watermark), .. _earlier]);
    }

    private sealed record Mark(ValueList<Watermark> All);
}
