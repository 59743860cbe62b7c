using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

/// <summary>The shards on one node.</summary>
internal sealed record Load(string Node, IReadOnlyList<string> Shards);

/// <summary>Where shards belong: a pinned one on its node if it can, and the rest so that readers spread.</summary>
internal sealed class Balance(FleetPlan plan)
{
    private readonly Dictionary<string, int> _readers =
        plan.Readers.CountBy(reader => LinkShards.Of(reader.LinkKey, reader.Node)).ToDictionary();

    public Load HomeOf(string shard, IReadOnlyList<Load> loads) =>
        loads.FirstOrDefault(load => load.Node == LinkShards.PinOf(shard)) ?? loads.MinBy(WeightOf)!;

    /// <summary>Each move is a gap, so a shard moves only if that makes the loads more even.</summary>
    public List<string> Moves(IReadOnlyList<Load> loads)
    {
        List<string> strays =
        [
            .. from load in loads
               from shard in load.Shards
               where LinkShards.PinOf(shard) is { } pin && pin != load.Node && loads.Any(other => other.Node == pin)
               select shard,
        ];
        if (strays.Count > 0)
        {
            return strays;
        }

        var (weights, moves) = (loads.ToDictionary(load => load, WeightOf), new List<string>());
        while (NextMove(weights, moves) is var (from, shard))
        {
            weights[weights.MinBy(load => load.Value).Key] += _readers[shard];
            weights[from] -= _readers[shard];
            moves.Add(shard);
        }

        return moves;
    }

    private (Load From, string Shard)? NextMove(Dictionary<Load, int> weights, List<string> moved) => (
        from load in weights
        let excess = load.Value - weights.Values.Min()
        orderby excess descending
        from shard in load.Key.Shards.Except(moved)
        where LinkShards.PinOf(shard) is null && _readers.TryGetValue(shard, out var readers) && readers < excess
        select ((Load, string)?)(load.Key, shard)).FirstOrDefault();

    private int WeightOf(Load load) => load.Shards.Sum(_readers.GetValueOrDefault);
}
