using System.Data.Common;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using FleetManager.Storage.Growth;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using Microsoft.Extensions.Hosting;

namespace FleetManager.Hosting;

/// <summary>Notes how large SQLite's files are, day by day, and tells from that when their disk will be full.</summary>
public sealed class DiskWatcher(
    Database database, Projection projection, Fleet fleet, EventClock clock, TimeProvider time) : BackgroundService
{
    /// <summary>Time enough to order a disk.</summary>
    private const int FewDays = 30;

    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(10);

    /// <summary>After a start, which it must not slow, and until the history is whole and the clock is set.</summary>
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private readonly SizeLog _sizes = new(database.State);
    private volatile DiskForecast? _forecast;

    /// <summary>By the space that is free now. Null if it cannot be known.</summary>
    public long? DaysLeft => _forecast is { } forecast && database.FreeBytes() is { } free
        ? forecast.DaysLeft(free)
        : null;

    public IEnumerable<HealthProblem> Problems
    {
        get
        {
            if (_forecast is { } forecast && database.FreeBytes() is { } free
                && forecast.DaysLeft(free) is < FewDays and var days)
            {
                var when = days switch { 0 => "within a day", 1 => "in about a day", _ => $"in about {days} days" };
                yield return new(
                    HealthCode.DiskFilling,
                    HealthStatus.Degraded,
                    FormattableString.Invariant(
                        $"The database's disk will be full {when}: it has {free / 1_000_000} MB free, and the files ")
                    + FormattableString.Invariant($"grow by {forecast.Rate.Total / 1e6:0.##} MB a day. ")
                    + "Make room on it, or move the database to a larger one.");
            }
        }
    }

    /// <summary>If the files cannot be measured now, the forecast stays as it was.</summary>
    internal void Measure(DateTimeOffset now)
    {
        // To open a file that has gone would create an empty one, and one that has been swapped is not ours.
        if (database.Journal.HasGone || database.Journal.Loss is not null || database.State.HasGone)
        {
            return;
        }

        try
        {
            using var session = database.Journal.Connect(SessionUse.Brief);
            var (journal, history) = (FileUse.Of(session), projection.MeasureHistory());
            var size = new DailySize(DailySize.DayOf(now), journal.UsedBytes, history.UsedBytes);
            var past = _sizes.Read(size.Day);
            _forecast = GrowthRate.Of(past, size.Day) is { } rate ? new DiskForecast(rate, journal, history) : null;
            if (!past.Contains(size))
            {
                _sizes.Store(size);
            }
        }
        catch (Exception e) when (e is DbException or StorageException)
        {
            // Whoever writes that file says what is wrong with it.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (database is not SqliteDatabase)
        {
            return;
        }

        await fleet.Started.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var ticks = new PeriodicTimer(RetryInterval, time);
        while (await ticks.WaitForNextTickAsync(stoppingToken))
        {
            var isReady = projection.Status.IsComplete && !clock.HostIsUnset;
            if (isReady)
            {
                Measure(time.GetUtcNow());
            }

            ticks.Period = isReady ? Interval : RetryInterval;
        }
    }
}
