using System.Diagnostics;
using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Configuration;
using FleetManager.Storage.Postgres;
using Microsoft.Extensions.Logging;

namespace FleetManager.Cluster.Membership;

/// <summary>Probes the members in the database, and joins them when the <see cref="JoinPolicy"/> allows.</summary>
internal sealed class JoinLoop(
    ActorSystem system,
    ClusterSettings settings,
    PostgresDatabase database,
    Node node,
    ClusterView view,
    NetworkHistory history)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(1);

    /// <summary>A member whose beat has stood still for this long will not be one for much longer.</summary>
    private static readonly TimeSpan LongestRest = 4 * FencingLease.Interval;

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(system);
    private readonly CoordinatedShutdown _shutdown = CoordinatedShutdown.Get(system);
    private readonly JoinPolicy _policy = new(settings.Node, () => view.OwnPlan, history);

    /// <summary>When each row was first read with its present beat.</summary>
    private Dictionary<NodeRow, long> _rows = [];
    private bool _hasAsked;

    private bool IsOver => _shutdown.ShutdownReason is not null;

    public async Task RunAsync()
    {
        while (!_hasAsked && !IsOver)
        {
            try
            {
                await TryAsync();
            }
            catch (Exception e) when (PostgresFailure.Is(e))
            {
                // The watermark reports this failure. No member could beat meanwhile, so none must count as dead for
                // it.
                _rows.Clear();
            }

            await Task.Delay(Pause);
        }
    }

    private async Task TryAsync()
    {
        var members = ReadLivingMembers();
        switch (_policy.Decide(await Task.WhenAll(members.Select(ProbeAsync))))
        {
            case JoinDecision.Join join:
                await JoinAsync(members, join.Displaced);
                break;
            case JoinDecision.Wait { Reason: { } reason } when reason != view.WhyOut:
                view.WhyOut = reason;
                node.Log.LogWarning("This node stays out of the cluster, since {Reason}", reason);
                break;
            case JoinDecision.StartAnew:
                _ = _shutdown.Run(CoordinatedShutdown.ClusterJoinUnsuccessfulReason.Instance);
                break;
        }
    }

    private List<NodeRow> ReadLivingMembers()
    {
        using var connection = database.OpenConnection();
        _rows = new NodeTable(connection, node.Runs.Run).Read()
            .Where(row => row.IsMember && row.Name != settings.Node)
            .ToDictionary(row => row, row => _rows.GetValueOrDefault(row, Stopwatch.GetTimestamp()));
        return [.. _rows.Keys.Where(row => Stopwatch.GetElapsedTime(_rows[row]) < LongestRest).OrderBy(r => r.Name)];
    }

    /// <summary>Every release answers this, and it travels as a heartbeat would, there and back.</summary>
    private async Task<Probe> ProbeAsync(NodeRow member)
    {
        var roster = system.ActorSelection(new RootActorPath(AddressOf(member.Address)) / "user" / RosterActor.Name);
        Task answer = roster.ResolveOne(ProbeTimeout);
        await answer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new Probe(member, answer.IsCompletedSuccessfully);
    }

    private async Task JoinAsync(List<NodeRow> probed, NodeRow? displaced)
    {
        using var turn = JoinLock.TryTake(database);
        if (turn is null || ReadLivingMembers().ExceptBy(probed.Select(row => row.Run), row => row.Run).Any())
        {
            return;
        }

        if (displaced is not null)
        {
            Displace(displaced);
        }

        // With itself first among the seeds, a node would found a cluster of its own if no other answered.
        _cluster.JoinSeedNodes(probed.Select(row => row.Address).Union(settings.Seeds.Select(seed => $"{seed}"))
            .Select(AddressOf)
            .Where(seed => seed != _cluster.SelfAddress));
        (_hasAsked, view.WhyOut) = (true, null);

        // Once it is confirmed, the next node finds this one among the members.
        var held = Stopwatch.StartNew();
        while (held.Elapsed < JoinLock.LongestHold && !IsOver && !await node.Membership!.ConfirmAsync())
        {
            await Task.Delay(Pause);
        }
    }

    private void Displace(NodeRow member)
    {
        using var connection = database.OpenConnection();
        var table = new NodeTable(connection, node.Runs.Run);
        using var transaction = table.Lock(out _);
        table.Evict([member.Run]);
        transaction.CommitLocally();
        history.NoteDisplaced();
        node.Log.LogWarning(
            "Node {Node} is put out of the cluster, since it is cut off from this node, and has no pinned readers as "
            + "this one does",
            member.Name);
    }

    private Address AddressOf(string node) => Address.Parse($"{_cluster.SelfAddress.Protocol}://{system.Name}@{node}");
}
