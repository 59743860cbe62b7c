using static FleetManager.Domain.Time.Spans;

namespace FleetManager.Domain.Time;

/// <summary>How the stamps of one era may stand to the true time.</summary>
/// <param name="Shifts">One of them is right. Empty if nothing speaks against the stamps.</param>
/// <param name="Placement">The shift at which its gaps are shown: none, unless that overlaps another era.</param>
/// <param name="Pause">How long the host may have been suspended, up to the era's first stamp.</param>
public sealed record ClockVerdict(ValueList<Shift> Shifts, TimeSpan Placement, TimeSpan Pause);

/// <summary>
/// The clock rules. They take the latest era's clock to be right, and work back from there to how wrong each earlier
/// one may have been. A step forward may have set a clock that was behind, or ended a pause of one that was right, and
/// nothing tells which: both count. An era's <em>error</em> is what must be added to the host's clock.
/// </summary>
public sealed class ClockJudge
{
    private const int MostShifts = 8;

    /// <summary>No clock that is left alone gains or loses more than one part in this many.</summary>
    internal const int Drift = 1000;

    internal static readonly TimeSpan Tolerance = EventClock.SmallestStep;

    /// <summary>A clock that is put back by hand to where it was may miss that by so much.</summary>
    private static readonly TimeSpan ByHand = TimeSpan.FromMinutes(1);

    private readonly JudgedEra[] _eras;

    private ClockJudge(IReadOnlyList<(ClockEra Era, Instant? Until)> eras)
    {
        _eras = new JudgedEra[eras.Count];
        for (var i = 0; i < eras.Count; i++)
        {
            var next = i + 1 < eras.Count ? eras[i + 1].Era : null;
            _eras[i] = new JudgedEra(eras[i].Era, eras[i].Until, i > 0 ? _eras[i - 1] : null, next);
        }
    }

    /// <param name="eras">One node's, in order. Each but the last has its last stamp.</param>
    public static IReadOnlyList<ClockVerdict> Judge(IReadOnlyList<(ClockEra Era, Instant? Until)> eras)
    {
        var judge = new ClockJudge(eras);
        judge.FindStepsTakenBack();
        for (var i = eras.Count - 1; i >= 0; i--)
        {
            judge._eras[i].Errors = Merge(judge.ErrorsOf(i));
        }

        Array.ForEach(judge._eras, KeepInOrder);
        return judge.Conclude();
    }

    /// <summary>Whether a shift is so small, for an era so long, that the clock may just have drifted.</summary>
    public static bool IsDrift(Shift shift, TimeSpan length) =>
        Max(-shift.Least, shift.Most) < Min(ByHand, length / Drift);

    private static List<Shift> Merge(IEnumerable<Shift> shifts) =>
    [
        .. Ranges.Merge(shifts.Select(each => (each.Least.ToMicroseconds(), each.Most.ToMicroseconds())), MostShifts)
            .Select(range => new Shift(TimeSpan.FromMicroseconds(range.From), TimeSpan.FromMicroseconds(range.To))),
    ];

    /// <summary>The host ran on from one era to the other, so its steady clock tells how they stand.</summary>
    private static List<Shift> AcrossStep(JudgedEra era, JudgedEra later, TimeSpan step)
    {
        if (step.Duration() <= Tolerance)
        {
            return later.Errors;
        }

        List<Shift> ifSet = [.. later.Errors.Select(error => error + step)];
        if (era.Start.IsUnset)
        {
            return ifSet;
        }

        if (era.IsSuspect && era.IsExplainedBy(ifSet[^1].Most))
        {
            return ifSet.FindAll(error => era.IsExplainedBy(error.Most));
        }

        var ifPaused = step > TimeSpan.Zero ? later.Errors : [];
        List<Shift> ifRight = ifSet[^1].Most >= -Tolerance ? [Shift.None] : [];
        List<Shift> ifDrifted = step.Duration() <= era.Length / Drift
            ? [.. later.Errors.Select(error => Shift.Around([error, error + step]))]
            : [];
        return [.. ifSet, .. ifPaused, .. ifRight, .. ifDrifted];
    }

    /// <summary>
    /// The host may have been off between the two, for any time. So only their order is sure, and the earlier one is
    /// trusted unless something speaks against it.
    /// </summary>
    private static List<Shift> AcrossRestart(JudgedEra era, JudgedEra next)
    {
        var latest = next.Start.Host + next.Errors[^1].Most - era.HostAtEnd;
        if (next.HasSameClock)
        {
            return era.IsSuspect || era.IsUnproven || latest < -Tolerance ? next.Errors : [Shift.None];
        }

        if (latest < -Tolerance)
        {
            return [IfAhead(latest)];
        }

        // The next clock came up behind this one, and may have been the one that was right.
        var isContradicted = next is { IsSuspect: true, Start.IsUnset: false } && next.Errors[0].Least <= Tolerance;
        return [.. IfNotAhead(era, next, latest), .. isContradicted ? [IfAhead(next.GainAtBoot)] : (Shift[])[]];

        Shift IfAhead(TimeSpan most) => new(Min(2 * most, -era.GainAtBoot), most);
    }

    /// <param name="latest">The error at which it would have ended just as the next began.</param>
    private static List<Shift> IfNotAhead(JudgedEra era, JudgedEra next, TimeSpan latest)
    {
        // A host that is shown not to keep time while it is off may not have kept it the time before.
        var mayHaveLostTime = era.CameUpAtSavedTime && !next.MayShareBoot && next.Errors[^1].Most > Tolerance;
        if (mayHaveLostTime || (era.IsSuspect && era.IsExplainedBy(latest)))
        {
            // If the host has run on, somebody has set its clock, so that was wrong.
            var least = era.Start.IsUnset ? era.Start.Lead : next.MayShareBoot ? -era.GainAtBoot : TimeSpan.Zero;
            return [new Shift(Min(least, latest), latest)];
        }

        var wasSetMeanwhile = (era.IsFirstSinceBoot || era.IsTakenBack) && next.MayShareBoot;
        return wasSetMeanwhile && next.Step > TimeSpan.Zero ? AcrossStep(era, next, next.Step) : [Shift.None];
    }

    /// <summary>An era cannot have begun before the one in front of it had ended.</summary>
    private static void KeepInOrder(JudgedEra era)
    {
        if (era.Previous is { } previous
            && previous.HostAtEnd + previous.Errors[0].Least - era.Start.Host - Tolerance is var least
            && era.Errors[^1].Most >= least)
        {
            era.Errors =
            [
                .. from error in era.Errors
                   where error.Most >= least
                   select error with { Least = Max(error.Least, least) },
            ];
        }
    }

    private void FindStepsTakenBack()
    {
        for (var i = 0; i + 1 < _eras.Length; i++)
        {
            var (era, next) = (_eras[i], _eras[i + 1]);
            var near = Min(ByHand, next.Step.Duration() / 10);
            bool IsBack(JudgedEra other) => (other.Start.BootedAt - era.Start.BootedAt).Duration() < near;

            var later = _eras[(i + 1)..].TakeWhile(each => each.MayShareBoot).ToList();
            if (next.IsOfSameRun && later.FindIndex(IsBack) is > 0 and var back)
            {
                era.ResumedIn = later[back];
                later[..back].ForEach(between => between.IsTakenBack = true);
            }
        }
    }

    private List<Shift> ErrorsOf(int index)
    {
        var era = _eras[index];
        if (index == _eras.Length - 1)
        {
            return [Shift.Exactly(era.Start.IsUnset ? era.Start.Lead : TimeSpan.Zero)];
        }

        // A step that is taken back says nothing against the time before it.
        var next = _eras[index + 1];
        return era.ResumedIn is { } back ? AcrossStep(era, back, back.Start.BootedAt - era.Start.BootedAt)
            : next.IsOfSameRun ? AcrossStep(era, next, next.Step)
            : AcrossRestart(era, next);
    }

    private List<ClockVerdict> Conclude()
    {
        var lastSetBack = Array.FindLastIndex(_eras, era => era.Start.At + Tolerance < era.Previous?.Until);
        List<ClockVerdict> verdicts = [];
        foreach (var (index, era) in _eras.Index())
        {
            var shifts = Merge(era.Errors.Select(
                error => new Shift(error.Least - era.Start.Lead - era.UnknownSlew(error), error.Most - era.LeadAtEnd)));
            var most = shifts[^1].Most;
            var placement = index < lastSetBack ? Min(most, TimeSpan.Zero) : TimeSpan.Zero;
            if (era.Previous is { } previous
                && era.Start.At + placement + Tolerance < previous.Until + verdicts[^1].Placement)
            {
                placement = most;
            }

            var mayFollowPause = era.IsOfSameRun && era.Start.By > TimeSpan.Zero
                && era.Previous!.Errors[0].Least + Tolerance < era.Errors[0].Least + era.Step;
            var isRight = shifts[0].Least >= -Tolerance && most <= Tolerance;
            verdicts.Add(new ClockVerdict(
                isRight ? [] : [.. shifts],
                isRight ? TimeSpan.Zero : placement,
                mayFollowPause ? era.Start.By : TimeSpan.Zero));
        }

        return verdicts;
    }
}
