using System.Diagnostics;
using Akka.Event;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Hosting;
using FleetManager.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Testing.Running;

/// <summary>The program without its HTTP, from one start to its stop.</summary>
internal sealed class LineRun : IAsyncDisposable
{
    private static readonly TimeSpan StatusInterval = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenSource _stopping = new();
    private readonly Database _database;
    private readonly IHost _host;
    private Task _following = Task.CompletedTask;

    private LineRun(FleetPlan plan, string journalPath, TimeProvider time, ILoggingAdapter log)
    {
        _database = Database.Open(new SqliteAddress(journalPath));
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Logging.AddProvider(new TestLog(log));
        builder.Services.AddSingleton<IHostLifetime, TestLifetime>().AddSingleton(time).AddSingleton(StallWatch.Off)
            .AddFleet(plan, _database);
        _host = builder.Build();
    }

    public static async Task<LineRun> StartAsync(
        FleetPlan plan, string journalPath, TimeProvider time, EventFeed events, ILoggingAdapter log, TimeSpan patience)
    {
        var run = new LineRun(plan, journalPath, time, log);
        try
        {
            await run._host.StartAsync();
            await run.Get<Fleet>().StartAsync(run._stopping.Token).WaitAsync(patience);
            var history = await run.CatchUpAsync(patience);
            run._following = events.FollowAsync(history, run.Get<Projection>().Ordering, run._stopping.Token);
            return run;
        }
        catch
        {
            await run.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => _host.Services.GetRequiredService<T>();

    /// <returns>The history, once it holds all that is durable now.</returns>
    public async Task<HistoryQueries> CatchUpAsync(TimeSpan patience) =>
        await Get<Projection>().CatchUpAsync(patience, _stopping.Token)
            ? Get<HistoryQueries>()
            : throw new TimeoutException($"The history is behind the journal. {Get<Projection>().Status.Error}");

    /// <summary>Waits until the history says that every channel of every enabled reader is up.</summary>
    public async Task WhenSeeingAsync(TimeSpan patience)
    {
        var (fleet, waited) = (Get<Fleet>(), Stopwatch.StartNew());
        foreach (var reader in fleet.Plan.Readers.Where(reader => reader.Enabled))
        {
            while (await fleet.GetStatusAsync(reader, _stopping.Token) is var status
                && status.Channels.FirstOrDefault(each => !each.IsUp) is { } down)
            {
                if (waited.Elapsed > patience)
                {
                    throw new TimeoutException(
                        $"{reader.Name}/{down.Plan.Number} has not come up: {status.Error ?? down.Outage?.Detail}");
                }

                await Task.Delay(StatusInterval);
            }
        }

        await CatchUpAsync(patience);
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        try
        {
            await _following;
        }
        finally
        {
            await _host.StopAsync();
            await ((IAsyncDisposable)_host).DisposeAsync();
            _database.Dispose();
            _stopping.Dispose();
        }
    }

    /// <summary>The default lifetime would take Ctrl-C away from the test runner.</summary>
    private sealed class TestLifetime : IHostLifetime
    {
        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
