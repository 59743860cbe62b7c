using FleetManager.History.Projecting;

namespace FleetManager.Hosting;

/// <summary>Whether the history's answers are up to date, and if not, why.</summary>
/// <param name="Lag">How long ago it last held all that the journal did.</param>
/// <param name="Standstill">For how long its watermark has not moved, for no reason that is named elsewhere.</param>
/// <param name="LongestHold">A running hold keeps the watermark back, and that is no fault.</param>
internal sealed record HistoryHealth(ProjectionStatus Status, TimeSpan Lag, TimeSpan Standstill, TimeSpan LongestHold)
{
    private static readonly TimeSpan LongestLag = TimeSpan.FromSeconds(5);

    public IEnumerable<HealthProblem> Problems
    {
        get
        {
            if (Status.Error is { } error)
            {
                yield return new(
                    HealthCode.HistoryStalled, HealthStatus.Unhealthy, $"The history cannot be written: {error}");
            }
            else if (!Status.IsComplete)
            {
                var detail = $"The history is catching up with the journal. {Status.Progress}";
                yield return new(HealthCode.HistoryRebuilding, HealthStatus.Degraded, detail.TrimEnd());
            }

            if (Status.IsComplete && Lag >= LongestLag)
            {
                yield return new(
                    HealthCode.HistoryBehind,
                    HealthStatus.Degraded,
                    $"The history is {(int)Lag.TotalSeconds} s behind the journal. Nothing is lost, but queries, the "
                    + "stream and the outputs do not show the latest events yet.");
            }
            else if (Status is { IsComplete: true, Error: null } && Standstill - Lag >= LongestLag + LongestHold)
            {
                yield return new(
                    HealthCode.HistoryBehind,
                    HealthStatus.Degraded,
                    $"The history's asOf has not moved for {(int)Standstill.TotalSeconds} s, since a reader or a node "
                    + "has not yet stored all that it saw. Answers about the time since then may be incomplete.");
            }
        }
    }
}
