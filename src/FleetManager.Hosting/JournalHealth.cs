namespace FleetManager.Hosting;

/// <summary>Tells a journal that is stalled from one that is only slow, as it is while a large line starts.</summary>
/// <param name="Wait">How long the oldest write has waited to be stored.</param>
/// <param name="Silence">How long ago the journal last finished anything, for any writer.</param>
/// <param name="Fault">What the last failed attempt said, if a writer has stored nothing since.</param>
/// <param name="HasLine">Whether the line's configuration is in the journal.</param>
/// <param name="HasWatermark">Whether this run has stored one, which it does once every channel has begun.</param>
internal sealed record JournalHealth(TimeSpan Wait, TimeSpan Silence, string? Fault, bool HasLine, bool HasWatermark)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    /// <summary>A lock or a full disk makes a write fail sooner than this, and so names itself.</summary>
    private static readonly TimeSpan LongestSilenceAtStart = TimeSpan.FromSeconds(20);

    public IEnumerable<HealthProblem> Problems
    {
        get
        {
            var cause = Fault is null ? null : $"The last attempt said: {Fault}";
            if (!HasLine)
            {
                yield return new(
                    HealthCode.Starting, HealthStatus.Unhealthy, $"The line is not yet in the journal. {cause}".Trim());
            }

            if (Wait < LongestWait)
            {
                yield break;
            }

            var waited = $"has waited for {(int)Wait.TotalSeconds} s, and observations wait in memory.";
            if (cause is not null || Silence >= (HasWatermark ? LongestWait : LongestSilenceAtStart))
            {
                yield return new(
                    HealthCode.JournalStalled,
                    HealthStatus.Unhealthy,
                    $"A write to the journal {waited} {cause ?? "Is it locked, or the disk full?"}");
            }
            else
            {
                yield return HasWatermark
                    ? new(HealthCode.JournalSlow, HealthStatus.Degraded, $"The journal works, but a write {waited}")
                    : new(
                        HealthCode.Starting,
                        HealthStatus.Degraded,
                        $"The line is still starting. A first write {waited}");
            }
        }
    }
}
