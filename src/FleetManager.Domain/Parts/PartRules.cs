using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// What each event does to a part: its labels, its deviations and its alerts. A rule changes the part's state, and
/// notes in the changes what has to be written. It takes the difference for each event, so what an event says never
/// depends on where a batch ended.
/// </summary>
public sealed class PartRules
{
    private readonly LineState _line;
    private readonly PartChanges _changes;
    private readonly Journeys _journeys;
    private readonly DeviationRules _deviations;
    private readonly StrayRules _strays;
    private readonly LabelTimeline _timeline;
    private readonly SummaryRules _summaries;
    private readonly CarrierRules _carriers;
    private readonly LabelRules _labels;
    private readonly CorrectionRules _corrections;
    private readonly AlertExcuses _excuses;
    private readonly List<(PartVisit, AlertKind)> _subjects = [];

    public PartRules(LineState line, IPartDirectory directory, PartChanges changes)
    {
        (_line, _changes, _journeys) = (line, changes, new Journeys(line, directory));
        var progress = new ProgressTracker(line, _journeys);
        _deviations = new DeviationRules(line, _journeys, progress, changes);
        _strays = new StrayRules(line, _deviations, changes);
        _timeline = new LabelTimeline(line, directory, _journeys, _deviations, changes);
        _summaries = new SummaryRules(line, _journeys, progress, changes);
        _carriers = new CarrierRules(line, directory, _journeys, progress, _strays, _timeline, _summaries, changes);
        _labels = new LabelRules(line, progress, _timeline, _carriers, changes);
        _corrections = new CorrectionRules(directory, _timeline);
        _excuses = new AlertExcuses(line, _journeys, progress);
    }

    /// <summary>Comes before the rules for each event.</summary>
    public void Begin(long position, Instant at) => _timeline.Begin(position, at);

    /// <summary>A visit has begun or ended, and its tag has recorded that.</summary>
    public void OnVisit(PartVisit visit)
    {
        var part = visit.Carrier;
        TagRulesOf(part, visit)?.AfterVisit(visit);
        _deviations.Touch(visit);
        _carriers.Review(visit, _strays.Review(visit));
        Conclude(part, visit);
        Publish(visit);
        if (_journeys.PeriodOf(visit) is { IsJoined: true } period)
        {
            ReviewAlerts(_journeys.CarriersOf(part, period).Skip(1), changed: _ => null);
        }
    }

    /// <summary>A tag's memory has been read at one of a channel's visits, or could not be.</summary>
    public void OnData(PartState part, long assignment, TagDataRead read, ValueList<FieldValue> fields)
    {
        var recent = part.Visits.UpTo(new PathKey(int.MaxValue, default, 0)).Take(PartState.RecentItems);
        var visit = part.OpenVisits.Concat(recent).FirstOrDefault(each => each.Stamped.Assignment == assignment);
        if (visit is null)
        {
            return;
        }

        var setup = _line.Current.Parts;
        _labels.Read(visit, read, ValueOf(setup.LabelFrom), ValueOf(setup.VariantFrom));
        Conclude(part, changed: null, isAboutTag: false);
        Publish(visit);

        string? ValueOf(string? name) => Label.Normalize(fields.FirstOrDefault(field => field.Name == name)?.Text);
    }

    /// <inheritdoc cref="LabelRules.Set"/>
    public LabelEffect? OnLabel(PartState part, LabelSet set)
    {
        var effect = _labels.Set(part, set);
        Conclude(part, changed: null, isAboutTag: false);
        return effect;
    }

    public List<LabelMove> OnCorrection(PartState part, LabelCorrected correction)
    {
        var moves = _corrections.Correct(correction);
        Conclude(part, changed: null, isAboutTag: false);
        return moves;
    }

    public void OnAcceptance(PartState part, DeviationAccepted accepted)
    {
        var visit = part.VisitOf(accepted.Visit);
        visit.Accepted = visit.Accepted.Add(accepted.Acceptance);
        _deviations.Touch(visit);
        Conclude(part, changed: null, isAboutTag: false);
    }

    /// <summary>A part that is allowed again has been worked since it first was.</summary>
    public void OnPermit(PartState part, long visitId, PermitDecided decided)
    {
        var visit = part.VisitOf(visitId);
        if (!(decided.IsAllowed && visit.Decision is { IsAllowed: true }))
        {
            visit.Decision = new StepDecision(decided.IsAllowed, decided.At, _timeline.Position);
            _deviations.Touch(visit);
            Conclude(part, changed: null, isAboutTag: false);
        }
    }

    /// <inheritdoc cref="PermitRules.Judge"/>
    public PermitVerdict JudgePermit(PartVisit visit, PermitFacts facts) =>
        new PermitRules(_line, _journeys, new ProgressTracker(_line, _journeys), _carriers).Judge(visit, facts);

    public void OnResult(PartState part, ResultReported reported)
    {
        var result = new StepResult(reported.Station, reported.Passed);
        _changes.Carriers.Add(part);
        if (reported.Visit is { } id && part.VisitOf(id) is var visit)
        {
            visit.Results = visit.Results.Add(result);
            _deviations.Touch(visit);
        }
        else
        {
            part.EarlyResults = part.EarlyResults.Add((reported.Label!, result));
            TouchEnds(part, reported.Label, visit: null);
        }

        Conclude(part, LatestOf(part));
    }

    public void OnScrap(PartState part, PartScrapped scrapped)
    {
        part.Scraps = part.Scraps.Add(new Scrap(_timeline.Position, scrapped.At, scrapped.Label, scrapped.Visit));
        _changes.Carriers.Add(part);
        if (TouchEnds(part, scrapped.Label, scrapped.Visit) is { } period)
        {
            _carriers.Scrap(part, period, scrapped.At);
        }

        Conclude(part, changed: null);
    }

    public void OnUnscrap(PartState part, PartUnscrapped undone)
    {
        if (part.Scraps.FirstOrDefault(each => each.Id == undone.Scrap) is not { } scrap)
        {
            return;
        }

        part.Scraps = part.Scraps.Without(other => (other.Label, other.Visit) == (scrap.Label, scrap.Visit));
        if (TouchEnds(part, scrap.Label, scrap.Visit) is { } period)
        {
            _carriers.Unscrap(part, period);
        }

        Conclude(part, LatestOf(part));
    }

    public void OnAlert(PartState part, AlertRaised alert) => AlertsOf(part).AfterAlert(alert, _timeline.Position);

    /// <summary>Gaps have changed that may explain a deviation of this visit.</summary>
    public void OnCoverageChanged(PartState part, PathKey key)
    {
        var visit = part.VisitAt(key);
        if (TagRulesOf(part, visit) is { } rules)
        {
            rules.AfterChangeOfCoverage(key, visit.Stamped.Station);
            return;
        }

        _deviations.Touch(visit);
        _carriers.Review(visit, visit);
        Conclude(part, changed: null, isAboutTag: false);
    }

    /// <summary>The channel of an open visit has lost or gained sight.</summary>
    public void OnSightChanged(PartState part, PathKey key)
    {
        var visit = part.VisitAt(key);
        _carriers.Review(visit, _strays.Review(visit));
        Conclude(part, visit);
    }

    /// <summary>The routes or the clock have changed.</summary>
    public void OnLineChanged(PartState part) => ReviewAlerts(part, changed: null);

    /// <summary>Must come before the changes are written.</summary>
    public void SumUp() => _summaries.SumUp();

    private static PartVisit? LatestOf(PartState part) => part.Visits.UpTo(new PathKey(int.MaxValue, default, 0))
        .Take(PartState.RecentItems).FirstOrDefault(visit => !visit.IsStray);

    private TagDeviationRules? TagRulesOf(PartState part, PartVisit visit) => _line.At(visit.Id).Rules == RuleSet.Tags
        ? new TagDeviationRules(part, _line, _changes, _timeline.Position)
        : null;

    private AlertRules AlertsOf(PartState part) => new(part, _line, _excuses, _changes, _subjects);

    /// <returns>The tag's latest period with the label, if there is one.</returns>
    private LabelPeriod? TouchEnds(PartState part, string? label, long? visit)
    {
        if (visit is { } id)
        {
            var key = part.VisitOf(id).Key;
            _deviations.Touch(part, key, key);
        }

        var period = label is null
            ? null
            : part.Labels.UpTo(LabelPeriod.EndOfTime).FirstOrDefault(each => each.Label == label);
        if (period is not null)
        {
            _timeline.TouchEnds(part, period);
        }

        return period;
    }

    /// <summary>Judges all that the event has touched, and then sees to the alerts.</summary>
    /// <param name="isAboutTag">Whether the tag's alerts may have changed even if its labels have not.</param>
    private void Conclude(PartState part, PartVisit? changed, bool isAboutTag = true)
    {
        foreach (var (carrier, edge) in _timeline.Edges)
        {
            if (_line.HasHadTagRules)
            {
                new TagDeviationRules(carrier, _line, _changes, _timeline.Position).AfterRelabelling(edge);
            }

            ReviewAlerts(carrier, changed: null);
        }

        _deviations.Judge(_timeline.Position);
        if (_timeline.Varied.Count > 0)
        {
            ReviewAlerts(_timeline.Varied.Distinct(), LatestOf);
        }

        if (isAboutTag)
        {
            ReviewAlerts(part, changed);
        }

        _timeline.Edges.Clear();
        _timeline.Varied.Clear();
    }

    private void Publish(PartVisit visit)
    {
        var carrier = visit.Carrier;
        var period = _line.Current.Rules == RuleSet.Tags ? null : _labels.PublishedFor(visit, _timeline.At);
        if (carrier.Published != (period?.Label, period?.Variant))
        {
            carrier.Published = (period?.Label, period?.Variant);
            _changes.Published.Add((carrier, _timeline.Position, period?.Label, period?.Variant));
        }
    }

    private void ReviewAlerts(IEnumerable<PartState> parts, Func<PartState, PartVisit?> changed)
    {
        foreach (var part in parts)
        {
            ReviewAlerts(part, changed(part));
        }
    }

    private void ReviewAlerts(PartState part, PartVisit? changed)
    {
        if (_line.AlertingRoutes.Count > 0 || part.OpenAlerts.Count > 0)
        {
            AlertsOf(part).Review(_timeline.At, changed);
        }
    }
}
