using FleetManager.Domain.Time;

namespace FleetManager.Domain.Tracking;

/// <summary>One run of one node, from its start to its end.</summary>
public readonly record struct RunId(long Value)
{
    public static RunId New() => new(Random.Shared.NextInt64(1, long.MaxValue));
}

/// <summary>All that a run observed before <paramref name="At"/> is durable.</summary>
public readonly record struct Watermark(RunId Run, Instant At);
