using FleetManager.Actors;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using Npgsql;

namespace FleetManager.Cluster.Membership;

/// <summary>
/// This run's right to write, kept up on a thread of its own. Each beat shows the database that the node lives, and
/// evicts there whoever Akka has put out. So once a beat is through, no former owner of anything can still write.
/// With a synchronous standby, a beat is through only when that has confirmed it.
/// </summary>
internal sealed class FencingLease : IMembership, IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>A slower answer says too little about the server's clock.</summary>
    private static readonly TimeSpan LongestRoundTrip = TimeSpan.FromMilliseconds(100);

    private readonly PostgresDatabase _database;
    private readonly RunLog _runs;
    private readonly ManualResetEventSlim _wanted = new();
    private readonly TaskCompletionSource _evicted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _ending = new();
    private readonly Thread _thread;
    private TaskCompletionSource<bool> _nextBeat = NewBeat();
    private long _clockOffset;

    public FencingLease(string nodeName, PostgresDatabase database, RunLog runs)
    {
        (NodeName, _database, _runs) = (nodeName, database, runs);
        _thread = new Thread(KeepUp) { IsBackground = true, Name = "Fencing lease" };
        _thread.Start();
    }

    public string NodeName { get; }

    /// <summary>Gives the runs that Akka counts as members, or null unless this node is fully one itself.</summary>
    public Func<IReadOnlySet<RunId>?> Members { private get; set; } = () => null;

    public Task Evicted => _evicted.Task;

    /// <summary>How far the host's clock is ahead of the database server's.</summary>
    public TimeSpan ClockOffset => new(Volatile.Read(ref _clockOffset));

    public async Task<bool> ConfirmAsync()
    {
        Task beat = Volatile.Read(ref _nextBeat).Task;
        _wanted.Set();
        await beat.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return beat is Task<bool> { IsCompletedSuccessfully: true, Result: true };
    }

    public void Dispose()
    {
        _ending.Cancel();
        _wanted.Set();
        _thread.Join(Patience);
    }

    private static TaskCompletionSource<bool> NewBeat() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private void KeepUp()
    {
        while (!_ending.IsCancellationRequested)
        {
            // Whoever asks from now on needs a later beat.
            _wanted.Reset();
            var beat = Interlocked.Exchange(ref _nextBeat, NewBeat());
            beat.SetResult(Try(Beat));
            _wanted.Wait(Interval);
        }

        Try(connection =>
        {
            TableOn(connection).Leave();
            return true;
        });
    }

    /// <summary>The journal meets the same failures, and reports them.</summary>
    private bool Try(Func<NpgsqlConnection, bool> work)
    {
        try
        {
            using var connection = _database.OpenConnection();
            return work(connection);
        }
        catch (Exception e) when (PostgresFailure.Is(e) || e is OperationCanceledException)
        {
            return false;
        }
    }

    private NodeTable TableOn(NpgsqlConnection connection) => new(connection, _runs.Run);

    private bool Beat(NpgsqlConnection connection)
    {
        var table = TableOn(connection);
        var (isMember, asked) = (Members() is not null, DateTime.UtcNow);
        if (table.Beat(isMember) is not { } serverTime)
        {
            _evicted.TrySetResult();
            return false;
        }

        if (DateTime.UtcNow - asked is var roundTrip && roundTrip.Duration() < LongestRoundTrip)
        {
            Volatile.Write(ref _clockOffset, (asked + (roundTrip / 2) - serverTime).Ticks);
        }

        if (StrangersIn(table.Read()) is not [] && !Evict(table))
        {
            return false;
        }

        var oldest = table.ReadOldestWatermark();
        AwaitStandby(connection);
        _runs.Refresh(oldest);
        return isMember && Members() is not null;
    }

    /// <summary>
    /// Waits until no fail-over can undo the evictions and the watermarks that were just read. The node goes on beating
    /// meanwhile, so that it does not seem dead.
    /// </summary>
    private void AwaitStandby(NpgsqlConnection connection)
    {
        var confirmed = _database.Confirmations.ConfirmAsync(connection, _ending.Token);
        while (Task.WaitAny([confirmed], Interval) < 0)
        {
            Try(other => TableOn(other).Beat(isMember: false) is not null);
        }

        confirmed.GetAwaiter().GetResult();
    }

    /// <summary>Of two nodes that would evict each other, only the first to get the lock does.</summary>
    private bool Evict(NodeTable table)
    {
        using var transaction = table.Lock(out _);
        var rows = table.Read();
        if (!rows.Exists(row => row.Run == _runs.Run.Value))
        {
            return false;
        }

        table.Evict(StrangersIn(rows));
        transaction.CommitLocally();
        return true;
    }

    /// <summary>
    /// The runs that the table has as members, and Akka does not. The rows must be read before Akka is asked: a row
    /// says "member" only after every node has seen it join, so a newcomer is never taken for a stranger.
    /// </summary>
    private List<long> StrangersIn(List<NodeRow> rows) => Members() is { } members
        ? [.. rows.Where(row => row.IsMember && !members.Contains(new RunId(row.Run))).Select(row => row.Run)]
        : [];
}
