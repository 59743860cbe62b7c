using System.Collections.Concurrent;
using FleetManager.Actors;
using FleetManager.Cluster.Membership;

namespace FleetManager.Cluster;

/// <summary>What this node knows of its cluster. Its actors write it, and any thread may read it.</summary>
internal sealed class ClusterView(FleetPlan ownPlan)
{
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, bool> _names = [];
    private volatile Roster _roster = Roster.Empty;
    private volatile FleetPlan _ownPlan = ownPlan;
    private volatile FleetPlan? _ordered;
    private volatile string? _whyOut;

    public Roster Roster
    {
        get => _roster;
        set
        {
            _roster = value;
            foreach (var peer in value.Peers)
            {
                _names[peer.Name] = true;
            }
        }
    }

    /// <summary>What keeps this node from joining, if that is known. It is worded to follow "since".</summary>
    public string? WhyOut
    {
        get => _whyOut;
        set => _whyOut = value;
    }

    /// <summary>The line in this node's own file.</summary>
    public FleetPlan OwnPlan
    {
        get => _ownPlan;
        set => _ownPlan = value;
    }

    /// <summary>The line that runs, which is the one in the oldest node's file.</summary>
    public FleetPlan Plan => _ordered ?? _ownPlan;

    /// <summary>The order of readers and routes makes no other line.</summary>
    public bool LineDiffers => Plan != OwnPlan && Sorted(Plan) != Sorted(OwnPlan);

    /// <summary>Completes when this node has first been told to run a line that is in the journal.</summary>
    public Task Started => _started.Task;

    /// <summary>The nodes that this run has met, and those that readers are pinned to.</summary>
    public IEnumerable<string> KnownNames =>
        _names.Keys.Union(Plan.Readers.Select(reader => reader.Node).OfType<string>());

    public void Follow(FleetPlan plan, bool isJournaled)
    {
        _ordered = plan;
        if (isJournaled)
        {
            _started.TrySetResult();
        }
    }

    private static FleetPlan Sorted(FleetPlan plan) => plan with
    {
        Readers = [.. plan.Readers.OrderBy(reader => reader.Name, StringComparer.Ordinal)],
        Routes = [.. plan.Routes.OrderBy(route => route.Name, StringComparer.Ordinal)],
        Shifts = [.. plan.Shifts.OrderBy(shift => shift.Name, StringComparer.Ordinal)],
    };
}
