using static FleetManager.Domain.Time.ClockJudge;
using static FleetManager.Domain.Time.Spans;

namespace FleetManager.Domain.Time;

/// <summary>An era, with what follows from its neighbours.</summary>
internal sealed class JudgedEra
{
    /// <summary>A host takes longer than this to go down and come up again.</summary>
    private static readonly TimeSpan Rebooting = TimeSpan.FromSeconds(10);

    public JudgedEra(ClockEra start, Instant? until, JudgedEra? previous, ClockEra? next)
    {
        (Start, Until, Previous) = (start, until ?? start.At, previous);
        Length = Max(TimeSpan.Zero, Until - start.At);
        LeadAtEnd = start.IsUnset || start.Lead == TimeSpan.Zero ? start.Lead
            : next is null ? TimeSpan.Zero
            : next.Run == start.Run ? Until - (start.BootedAt + next.Uptime)
            : Max(TimeSpan.Zero, start.Lead - EventClock.SlewedIn(Length));
        if (previous is null)
        {
            IsSuspect = start.IsUnset;
            return;
        }

        IsOfSameRun = start.Run == previous.Start.Run;
        Step = IsOfSameRun
            ? start.By - start.Lead + previous.LeadAtEnd
            : start.BootedAt - previous.Start.BootedAt;
        var isComparable = IsOfSameRun || !previous.Start.IsReconstructed;
        MayShareBoot = IsOfSameRun
            || (isComparable && start.Uptime + Tolerance >= previous.Start.Uptime + previous.LeastLength);

        // A clock that is unset reads the same after every boot.
        HasSameClock = MayShareBoot && Step.Duration() <= Tolerance && (IsOfSameRun || !start.IsUnset);
        if (HasSameClock)
        {
            (IsSuspect, IsUnproven) = (previous.IsSuspect, previous.IsUnproven);
            (IsFirstSinceBoot, GainAtBoot) = (previous.IsFirstSinceBoot, previous.GainAtBoot);
            CameUpAtSavedTime = previous.CameUpAtSavedTime;
            return;
        }

        GainAtBoot = start.Host - previous.HostAtEnd;
        IsSuspect = start.IsUnset || (!IsOfSameRun && GainAtBoot < -Tolerance);
        IsUnproven = IsOfSameRun ? Step < TimeSpan.Zero : isComparable;
        IsFirstSinceBoot = isComparable && !MayShareBoot;
        CameUpAtSavedTime = IsFirstSinceBoot && start.BootedAt - previous.HostAtEnd < Rebooting;
    }

    public ClockEra Start { get; }

    public Instant Until { get; }

    public JudgedEra? Previous { get; }

    public TimeSpan Length { get; }

    /// <summary>By the host's steady clock, from which the stamps may have drifted.</summary>
    public TimeSpan LeastLength => Length - (Length / Drift);

    public TimeSpan LeadAtEnd { get; }

    public Instant HostAtEnd => Until - LeadAtEnd;

    /// <summary>How far the host's clock was moved at its start, if the host ran on.</summary>
    public TimeSpan Step { get; }

    public bool IsOfSameRun { get; }

    /// <summary>Whether the host may have run on since the era before.</summary>
    public bool MayShareBoot { get; }

    /// <summary>It has, and its clock has not been touched. The next five are then as they were.</summary>
    public bool HasSameClock { get; }

    /// <summary>The clock came up unset, or before what was stored.</summary>
    public bool IsSuspect { get; }

    /// <summary>The clock came with a boot or was set back, so a step in a later run may yet correct it.</summary>
    public bool IsUnproven { get; }

    /// <summary>The host is known to have booted, and its clock has not been set since.</summary>
    public bool IsFirstSinceBoot { get; }

    /// <summary>Besides, by its clock it was never off.</summary>
    public bool CameUpAtSavedTime { get; }

    /// <summary>How far the clock came up after the one before it had ended. It was ahead by no more.</summary>
    public TimeSpan GainAtBoot { get; }

    /// <summary>If the step that ended it was taken back: the era that goes on with its clock.</summary>
    public JudgedEra? ResumedIn { get; set; }

    /// <summary>It lies between such a step and its taking back.</summary>
    public bool IsTakenBack { get; set; }

    /// <summary>In order and apart.</summary>
    public List<Shift> Errors { get; set; } = [];

    /// <summary>Whether, with that error, it would not have come up before what was stored.</summary>
    public bool IsExplainedBy(TimeSpan error) => Start.IsUnset || error + GainAtBoot >= -Tolerance;

    /// <summary>Where the lead was not noted, a clock that was behind may have made the stamps slew.</summary>
    public TimeSpan UnknownSlew(Shift error) => Start.IsReconstructed && error.Least > Tolerance
        ? Min(error.Least, EventClock.SlewedIn(Length))
        : TimeSpan.Zero;
}
