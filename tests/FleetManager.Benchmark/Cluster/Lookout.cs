using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FleetManager.Benchmark.Cluster;

internal sealed record NodeSight(string Name, string State, bool? Oldest);

internal sealed record ChannelSight(string State, string? Reason);

internal sealed record ReaderSight(
    string Name, string State, DateTimeOffset? Since, string? Node, string? PinnedTo, List<ChannelSight> Channels)
{
    public bool IsUp => State == "online" && Channels.TrueForAll(channel => channel.State == "up");

    public override string ToString() =>
        $"{Name} is {State} on {Node ?? "no node"} ({string.Join(", ", Channels.Select(c => c.Reason ?? c.State))})";
}

/// <summary>The cluster at rest.</summary>
internal sealed record Layout(Node Oldest, IReadOnlyList<ReaderSight> Readers);

/// <summary>Watches the cluster through its API. A node that does not answer is asked again.</summary>
internal sealed class Lookout(IReadOnlyList<Node> nodes) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    /// <summary>Readers that have not moved for this long are taken to be rebalanced.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(2);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = TimeSpan.FromSeconds(5),
    };

    /// <summary>Waits until a node's account of some readers is as wanted.</summary>
    public Task UntilAsync(Node witness, IEnumerable<ReaderSight> readers, string wanted, Func<ReaderSight, bool> isSo)
    {
        var names = readers.Select(reader => reader.Name).ToList();
        return UntilAsync(wanted, everyMs: 100, async () =>
        {
            var now = (await ListAsync<ReaderSight>(witness, "readers")).ToDictionary(reader => reader.Name);
            return names.Find(name => !now.TryGetValue(name, out var reader) || !isSo(reader)) is { } late
                ? $"{witness.Name} says that {now.GetValueOrDefault(late)?.ToString() ?? $"there is no {late}"}"
                : null;
        });
    }

    /// <summary>Waits until all nodes agree that all are up, each has readers, and every reader sees.</summary>
    public async Task<Layout> UntilWholeAsync()
    {
        Layout? layout = null;
        var (before, unchanged) = ("", new Stopwatch());
        await UntilAsync("the cluster to be whole", everyMs: 400, async () =>
        {
            var (known, owners) = (before, new HashSet<string>());
            before = "";
            foreach (var node in nodes)
            {
                if (node.Program.HasExited)
                {
                    throw new ClusterFailure($"Node {node.Name} has ended by itself.");
                }

                var members = await ListAsync<NodeSight>(node, "nodes");
                var readers = await ListAsync<ReaderSight>(node, "readers");
                if (FlawIn(members, readers) is { } flaw)
                {
                    return $"{node.Name} says that {flaw}";
                }

                var oldest = members.Single(member => member.Oldest == true).Name;
                layout = new Layout(nodes.Single(each => each.Name == oldest), readers);
                owners.Add($"{oldest}: {string.Join(' ', readers.Select(reader => reader.Node))}");
            }

            if (owners.Count > 1)
            {
                return $"the nodes disagree on the oldest or the owners: {string.Join("; ", owners)}";
            }

            before = owners.Single();
            if (before != known)
            {
                unchanged.Restart();
            }

            return unchanged.Elapsed < Rest ? "the readers keep moving" : null;
        });
        return layout!;
    }

    /// <summary>Waits until every reader is up on the other nodes, but for those that are pinned to this one.</summary>
    public Task UntilAllAreUpAsync(Node witness, Node without) => UntilAsync("all readers", everyMs: 200, async () =>
        (await ListAsync<ReaderSight>(witness, "readers"))
        .Find(reader => reader.PinnedTo != without.Name && (!reader.IsUp || reader.Node == without.Name))?.ToString());

    /// <summary>Waits until one end of a cut is out, and the other nodes run every reader.</summary>
    /// <returns>That end, and the number of readers.</returns>
    public async Task<(Node Outside, int Readers)> UntilOneStaysOutAsync(Node witness, Node one, Node other)
    {
        var (outside, readers) = (one, new List<ReaderSight>());
        await UntilAsync($"one of {one.Name} and {other.Name} to stay out", everyMs: 200, async () =>
        {
            var members = (await ListAsync<NodeSight>(witness, "nodes")).FindAll(member => member.State != "away");
            if (members.Count != nodes.Count - 1 || members.Exists(member => member.State != "up"))
            {
                return $"{witness.Name} says that the members are {string.Join(", ", members)}";
            }

            outside = members.Exists(member => member.Name == one.Name) ? other : one;
            readers = await ListAsync<ReaderSight>(witness, "readers");
            return readers.Find(reader => !reader.IsUp || reader.Node == outside.Name)?.ToString();
        });
        return (outside, readers.Count);
    }

    public static Task UntilItSaysWhyAsync(Node outside, Node inside) =>
        UntilAsync($"{outside.Name} to name {inside.Name}", everyMs: 200, async () =>
        {
            using var reply = await outside.Program.Api.GetAsync($"{outside.Url}/health");
            var health = await reply.Content.ReadAsStringAsync();
            return Regex.IsMatch(health, $"stays out of the cluster, since [^.]* {inside.Name} ")
                ? null
                : $"its health is {health}";
        });

    public void Dispose() => _http.Dispose();

    /// <param name="findObstacle">Gives null once there is none.</param>
    private static async Task UntilAsync(string wanted, int everyMs, Func<Task<string?>> findObstacle)
    {
        var waited = Stopwatch.StartNew();
        while (await LookAsync() is { } obstacle)
        {
            if (waited.Elapsed > Patience)
            {
                throw new ClusterFailure($"Waited {Patience.TotalSeconds} s for {wanted}, but {obstacle}.");
            }

            await Task.Delay(everyMs);
        }

        async Task<string?> LookAsync()
        {
            try
            {
                return await findObstacle();
            }
            catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
            {
                return $"a request failed: {e.Message}";
            }
        }
    }

    private string? FlawIn(List<NodeSight> members, List<ReaderSight> readers)
    {
        if (members.Count != nodes.Count || members.Exists(member => member.State != "up")
            || members.Count(member => member.Oldest == true) != 1)
        {
            return $"the nodes are {string.Join(", ", members)}";
        }

        var astray = readers.Find(reader =>
            !reader.IsUp || reader.Node is null || reader.Node != (reader.PinnedTo ?? reader.Node));
        var idle = members.Find(member => !readers.Exists(each => each.Node == member.Name && each.PinnedTo is null));
        return astray?.ToString() ?? (idle is null ? null : $"{idle.Name} has no unpinned reader");
    }

    private async Task<List<T>> ListAsync<T>(Node node, string route)
    {
        var page = await _http.GetFromJsonAsync<JsonElement>($"{node.Url}/api/v1/{route}");
        return page.GetProperty("items").Deserialize<List<T>>(JsonSerializerOptions.Web)!;
    }
}
