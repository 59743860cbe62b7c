using System.Diagnostics;
using FleetManager.Benchmark.Soak;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Cluster;

/// <summary>How long a struck node's unpinned readers took to have a new owner, and to be up there.</summary>
/// <param name="Moved">Null after a cut, in which all readers count.</param>
/// <param name="Limit">On <paramref name="Up"/>, where one is promised.</param>
internal sealed record Takeover(string Fault, int Readers, TimeSpan? Moved, TimeSpan Up, TimeSpan? Limit);

/// <summary>The faults of a cluster. Each strikes a whole cluster, and ends once that is whole again.</summary>
/// <param name="linger">How long a fault goes on after the other nodes have taken over.</param>
internal sealed class Ordeal(
    Node[] nodes, Network network, PostgresServer database, Lookout lookout, Layout layout, TimeSpan linger)
{
    private static readonly TimeSpan AfterStop = TimeSpan.FromSeconds(3);

    private readonly List<Takeover> _takeovers = [];
    private readonly List<(Instant From, Instant To)> _stalls = [];
    private readonly List<(Instant From, Instant To)> _resets = [];
    private Layout _layout = layout;

    public Node Oldest => _layout.Oldest;

    public IReadOnlyList<Takeover> Takeovers => _takeovers;

    /// <summary>From each stop of the database until the cluster was seen to be whole.</summary>
    public IReadOnlyList<(Instant From, Instant To)> Stalls => _stalls;

    public IReadOnlyList<(Instant From, Instant To)> Resets => _resets;

    public static void Tell(string what) => Console.WriteLine($"{DateTime.UtcNow:HH:mm:ss.fff}Z  {what}");

    public string Describe(Node node) => node == Oldest ? $"{node.Name} (the oldest)" : node.Name;

    public void Record(Takeover takeover)
    {
        _takeovers.Add(takeover);
        Tell($"{takeover.Readers} readers up in {takeover.Up.TotalSeconds:N1} s");
    }

    public void RecordResets(Instant from) => _resets.Add((from, Wall.Now));

    public async Task UntilWholeAsync()
    {
        _layout = await lookout.UntilWholeAsync();
        Tell("whole");
    }

    public async Task KillAsync(Node victim)
    {
        var blow = Strike("kill -9", victim);
        await victim.KillAsync();
        await UntilTakenOverAsync(blow, ClusterJudge.LongestUnowned);
        await UntilPinnedAreInGapAsync(blow);
        victim.Start();
        await UntilWholeAsync();
    }

    public async Task StopAsync(Node victim)
    {
        var blow = Strike("orderly stop", victim);
        var exit = victim.StopAsync();
        await UntilTakenOverAsync(blow, AfterStop);
        await UntilPinnedAreInGapAsync(blow);
        await exit;
        victim.Start();
        await UntilWholeAsync();
    }

    public async Task FreezeAsync(Node victim)
    {
        var blow = Strike("freeze", victim);
        victim.Freeze();
        var moved = await UntilMovedAsync(blow);
        await UntilPinnedAreInGapAsync(blow);

        // A device that accepts one host is held by the frozen node, so not all can be up before the thaw.
        await Task.Delay(linger);
        victim.Thaw();
        Tell("thawed");
        await UntilUpAsync(blow, moved, limit: null);
        await UntilWholeAsync();
    }

    /// <summary>Cuts a node off from the others, but not from the database or the devices.</summary>
    public async Task PartitionAsync(Node victim)
    {
        var blow = Strike("partition", victim);
        network.CutOff(victim.Port);
        await UntilTakenOverAsync(blow, limit: null);
        await UntilPinnedAreInGapAsync(blow);
        await Task.Delay(linger);
        network.Heal();
        Tell("healed");
        await UntilWholeAsync();
    }

    public async Task RestartDatabaseAsync(bool crash)
    {
        Tell(crash ? "crash of the database" : "restart of the database");
        var from = Wall.Now;
        await Task.Run(() => database.Stop(crash));
        await Task.Delay(linger);
        await Task.Run(database.Start);
        await UntilWholeAsync();
        _stalls.Add((from, Wall.Now));
    }

    private Blow Strike(string fault, Node victim)
    {
        var name = $"{fault} of {Describe(victim)}";
        Tell(name);
        var owned = _layout.Readers.Where(reader => reader.Node == victim.Name).ToLookup(each => each.PinnedTo is null);
        return new Blow(name, victim, nodes.First(node => node != victim), [.. owned[true]], [.. owned[false]]);
    }

    private async Task UntilTakenOverAsync(Blow blow, TimeSpan? limit) =>
        await UntilUpAsync(blow, await UntilMovedAsync(blow), limit);

    private async Task<TimeSpan> UntilMovedAsync(Blow blow)
    {
        await lookout.UntilAsync(blow.Witness, blow.Unpinned, "new owners", blow.HasMoved);
        return blow.Elapsed;
    }

    private async Task UntilUpAsync(Blow blow, TimeSpan moved, TimeSpan? limit)
    {
        // A thawed node may have rejoined, and have some of them back. So it is the new connection that counts.
        await lookout.UntilAsync(
            blow.Witness, blow.Unpinned, "the readers to be up", reader => reader.IsUp && reader.Since > blow.At);
        Record(new Takeover(blow.Fault, blow.Unpinned.Length, moved, blow.Elapsed, limit));
    }

    private Task UntilPinnedAreInGapAsync(Blow blow) => lookout.UntilAsync(
        blow.Witness,
        blow.Pinned,
        "another node to keep the pinned reader in a gap",
        reader => blow.HasMoved(reader) && reader.Channels.TrueForAll(channel => channel.Reason == "stopped"));

    /// <param name="Witness">A node that was not struck.</param>
    private sealed record Blow(string Fault, Node Victim, Node Witness, ReaderSight[] Unpinned, ReaderSight[] Pinned)
    {
        private readonly long _began = Stopwatch.GetTimestamp();

        public DateTimeOffset At { get; } = DateTimeOffset.UtcNow;

        public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

        public bool HasMoved(ReaderSight reader) => reader.Node is { } owner && owner != Victim.Name;
    }
}
