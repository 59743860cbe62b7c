using Dapper;
using FleetManager.Benchmark;
using FleetManager.Storage;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Postgres;

/// <summary>A primary with an empty database, and its synchronous standby.</summary>
internal sealed class ReplicatedServer : IDisposable
{
    private const string Waiting = "FROM pg_stat_activity WHERE wait_event = 'SyncRep'";

    public ReplicatedServer()
    {
        Address = new PostgresAddress(Primary.CreateDatabase());
        Standby = Primary.AddSynchronousStandby();
    }

    public PostgresServer Primary { get; } = new("fsync = off", "wal_level = logical", "client_min_messages = error");

    public PostgresServer Standby { get; }

    public PostgresAddress Address { get; }

    /// <summary>What the primary shows, confirmed or not.</summary>
    public long Records => Ask<long>("SELECT count(*) FROM journal");

    public int WaitingCommits => Ask<int>($"SELECT count(*) {Waiting}");

    public Task StopStandbyAsync() => Task.Run(() => Standby.Stop(crash: true));

    public Task UntilJournalWaitsAsync() => Eventually.PassesAsync(() => Assert.True(Ask<bool>(
        $"SELECT count(*) > 0 {Waiting} AND pid IN (SELECT pid FROM pg_locks WHERE classid = 'journal'::regclass)")));

    /// <summary>Ends every wait for the standby as soon as it begins, until the work is done.</summary>
    /// <param name="function"><c>pg_cancel_backend</c> or <c>pg_terminate_backend</c>.</param>
    public async Task InterruptWaitsDuringAsync(string function, Func<Task> work)
    {
        await using var connection = Address.Connect();
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        var working = work();
        while (!working.IsCompleted && await ticks.WaitForNextTickAsync())
        {
            await connection.ExecuteAsync($"SELECT {function}(pid) {Waiting}");
        }

        await working;
    }

    /// <summary>The primary dies, and the standby, which is stopped, takes its address.</summary>
    public Task FailOverAsync() => Task.Run(() =>
    {
        Primary.Stop(crash: true);
        Standby.Promote(Primary.Port);
    });

    public void Dispose()
    {
        Standby.Dispose();
        Primary.Dispose();
    }

    private T? Ask<T>(string sql)
    {
        using var connection = Address.Connect();
        return connection.ExecuteScalar<T>(sql);
    }
}
