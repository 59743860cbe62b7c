using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// Groups visits into parts, and sums each part up. No event says any of this, so it is done once for all the events
/// that are written together.
/// </summary>
internal sealed class SummaryRules(LineState line, Journeys journeys, ProgressTracker progress, PartChanges changes)
{
    private readonly StayJudge _stays = new(line, journeys);
    private readonly ExtentRules _extents = new(line);

    /// <summary>Of each part that has changed: a visit, and its first if that is among them.</summary>
    private readonly Dictionary<long, (PartVisit Visit, PartVisit? First)> _changed = [];

    public void SumUp()
    {
        foreach (var carrier in changes.Unsummed)
        {
            Group(carrier, carrier.Unsummed!.Value.From, carrier.Unsummed.Value.Through);
            carrier.Unsummed = null;
        }

        foreach (var (visit, first) in _changed.Values)
        {
            var summary = Summarize(LastOf(visit), first);
            summary.Last.Carrier.HasEndedPart = summary.EndedAt is not null;
            changes.Parts.Add(summary);
        }

        foreach (var (carrier, label, isJoined) in changes.UnsummedLabels)
        {
            var scrap = progress.ScrapOf(carrier, new LabelPeriod(default, label) { IsJoined = isJoined });
            changes.LabelledParts.Add(new LabelledPart(carrier, label, isJoined, IsScrapped: scrap is not null));
        }

        _changed.Clear();
        changes.Unsummed.Clear();
        changes.UnsummedLabels.Clear();
    }

    /// <param name="last">A part's last visit.</param>
    /// <param name="first">Its first, unless that is known to be as it was.</param>
    public PartSummary Summarize(PartVisit last, PartVisit? first = null)
    {
        var (period, scrap, next) = (journeys.PeriodOf(last), progress.ScrapOf(last), journeys.After(last));
        var sequel = next is null ? new Sequel(Lap: null, journeys.EndOf(last)) : new Sequel(Lap.New);
        var (status, faults, own) = (PartStatus.InProgress, default(ValueList<Fault>), default(OnRoute?));
        var extent = _extents.Of(first, last);
        foreach (var route in line.Routes)
        {
            if (progress.Concerns(route, last, station: null) && progress.At(last, route) is { } part
                && route.Route.Covers(part.Stay.Last.Id) && part.Map.Route.Match(last.Carrier.Tag) is not null)
            {
                var each = new OnRoute(route, part);
                extent = _extents.With(extent, part);
                var takesIt = part.Map.Route.Takes(period?.Variant);
                status = Worse(status, takesIt ? StatusOn(each, last, sequel, ref faults) : WaitingOn(each, period));
                own = takesIt && (own is not { } other || IsLater(each, other, last)) ? each : own;
            }
        }

        var pass = own?.Progress.Worked;
        var passEndedAt = sequel.EndedAt ?? next?.Key.At;
        var finishedAt = pass is null ? null : FinishedAt(pass, passEndedAt);
        status = scrap is not null ? PartStatus.Scrapped
            : finishedAt is not null ? Worse(status, PartStatus.Finished)
            : status;
        var heading = scrap is not null || passEndedAt is not null ? Heading.Nowhere : pass?.Heading ?? Heading.Onward;
        return new PartSummary(last.IsStray ? Shown(last) : last, period?.Label, period?.Variant, status)
        {
            BeganAt = first?.Key.At,
            Extent = extent,
            EndedAt = (heading == Heading.Rework ? null : finishedAt) ?? scrap?.At ?? passEndedAt,
            Route = own?.Route.Route.Name,
            Reached = pass is { HasPassedNone: true } ? null : pass?.Station,
            Heading = heading,
            Faults = faults,
        };
    }

    private static PartStatus Worse(PartStatus one, PartStatus other) => one > other ? one : other;

    private static bool IsLater(OnRoute one, OnRoute other, PartVisit last) =>
        one.Progress.Stay.Last.Key.CompareTo(other.Progress.Stay.Last.Key) is not 0 and var order
            ? order > 0
            : ProgressTracker.GoesBefore(one.Route, other.Route, last);

    /// <summary>When it left the last required step, or came to an optional one after that.</summary>
    private static Instant? FinishedAt(RouteProgress part, Instant? passEndedAt) =>
        !part.IsAtStep || part.Remaining is not [] ? null
        : part.Map.IsRequired(part.Step) ? part.Stay.DepartedAt ?? passEndedAt
        : part.Stay.Previous?.DepartedAt ?? part.Stay.First.ArrivedAt;

    /// <summary>It is unidentified once it has gone past a second station, unless another route judges it.</summary>
    private PartStatus WaitingOn(OnRoute on, LabelPeriod? period)
    {
        var (part, visit) = (on.Progress, on.Progress.Stay.Last);
        return period?.Variant is null && (part.Moves > 1 || (part.Moves == 1 && part.Stay.DepartedAt is not null))
            && !on.Route.Route.WasEdited(part.Since, visit.Id)
            && !line.At(visit.Id).RoutesOf(visit.Tag, visit.Station, variant: null).Any()
            ? PartStatus.Nonconforming
            : PartStatus.InProgress;
    }

    private PartStatus StatusOn(OnRoute on, PartVisit last, Sequel sequel, ref ValueList<Fault> faults)
    {
        var (part, route) = (on.Progress, on.Route.Route);
        var own = part.Faults;
        var untested = StayJudge.Untested(part, route, sequel);
        foreach (var test in untested is [] || part.IsAccepted(DeviationKind.NotPassed, untested) ? [] : untested)
        {
            own = own.Add(new Fault(DeviationKind.NotPassed, test));
        }

        var unreached = sequel.End is { } end ? _stays.Unreached(part, route, end) : [];
        var isVouchedFor = unreached is not []
            && part.IsAccepted(DeviationKind.Incomplete, part.Map.StationsOf(unreached));
        unreached = isVouchedFor ? [] : unreached;
        foreach (var station in unreached is [] ? [] : part.Map.StationsOf(unreached))
        {
            own = own.Add(new Fault(DeviationKind.Skipped, station));
        }

        foreach (var fault in own)
        {
            faults = faults.Contains(fault) ? faults : faults.Add(fault);
        }

        return unreached is not [] && journeys.Find(part.Stay.First, last.Carrier).Deviations
                .Any(raised => raised.Deviation.Kind == DeviationKind.Incomplete) ? PartStatus.Incomplete
            : own is not [] || part.Results.FindIndex(standing => !standing.Result.Passed) >= 0
                ? PartStatus.Nonconforming
            : isVouchedFor ? PartStatus.Finished
            : PartStatus.InProgress;
    }

    private PartVisit Shown(PartVisit last)
    {
        var shown = last;
        for (var i = 0; i < PartPath.LongestRun && shown.IsStray && shown.Id != shown.Part; i++)
        {
            shown = shown.Carrier.OpenVisits.FirstOrDefault(open => open.Part == last.Part)
                ?? journeys.Before(shown) ?? shown;
        }

        return shown;
    }

    /// <summary>It goes on beyond the range for as long as visits prove to be another part's.</summary>
    private void Group(PartState carrier, PathKey first, PathKey through)
    {
        var justBefore = first with { Position = first.Position - 1 };
        var visit = carrier.Visits.AtOrBefore(justBefore) ?? carrier.Visits.FirstAfter(justBefore);
        for (; visit is not null; visit = carrier.Visits.FirstAfter(visit.Key))
        {
            var (before, period) = (journeys.Before(visit), journeys.PeriodOf(visit));
            var part = progress.BeginsPart(visit, before) ? visit.Id
                : period is { IsJoined: true } ? progress.UpTo(journeys.FirstUnder(period.Label!, visit)).Last().Id
                : before!.Part;
            var isAsItWas = part == visit.Part;
            if (!isAsItWas)
            {
                changes.DroppedParts.AddRange(visit.Part == visit.Id ? [visit.Id] : []);
                visit.Part = part;
                changes.Note(visit);
            }

            if (period?.Label is not null && (part == visit.Id || journeys.PeriodOf(before!)?.Label != period.Label))
            {
                changes.NoteUnsummed(carrier, period);
            }

            _changed[part] = (visit, part == visit.Id ? visit : _changed.GetValueOrDefault(part).First);
            if (isAsItWas && visit.Key > through)
            {
                break;
            }
        }
    }

    private PartVisit LastOf(PartVisit visit)
    {
        if (visit.Carrier.Visits.Newest is { } newest && newest.Part == visit.Part)
        {
            visit = newest;
        }

        while (journeys.After(visit) is { } next && next.Part == visit.Part)
        {
            visit = next;
        }

        return visit;
    }

    private readonly record struct OnRoute(RouteRules Route, RouteProgress Progress);
}
