using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>The newest stored items of one kind, in order.</summary>
/// <param name="HasOlder">Whether there may be more before them.</param>
public readonly record struct Recent<T>(ValueList<T> Items, bool HasOlder);

/// <summary>What a tag's memory held when it was last read.</summary>
/// <param name="OldSerialAt">The visit at which its last part's serial was read again, while that may be stray.</param>
/// <param name="Since">The time and the position of the read that first gave these values.</param>
public readonly record struct LastRead(
    string? Serial, string? Variant, long? OldSerialAt = null, (Instant At, long Position) Since = default);

/// <summary>A part that has been scrapped: that with the label or, if there is none, that of the visit.</summary>
/// <param name="Id">The position of its event.</param>
public sealed record Scrap(long Id, Instant At, string? Label, long? Visit);

/// <summary>
/// All that the rules need to know of one tag. It holds the recent visits and labels, and reads older ones as they are
/// asked for, so that an event costs the same however long the tag's past is.
/// </summary>
public sealed class PartState
{
    /// <summary>How many visits, and how many labels, are enough for an event on a line that runs as usual.</summary>
    public const int RecentItems = 8;

    private readonly IPartArchive _archive;

    /// <summary>No later visit knows its progress.</summary>
    private PathKey? _progressUntil;

    /// <summary>A tag with no past, until it is given one.</summary>
    /// <param name="id">The small number by which the history's tables name it.</param>
    public PartState(long id, string tag, IPartArchive archive)
    {
        (Id, Tag, _archive) = (id, tag, archive);
        (Visits, Labels) = (new VisitList(this), new LabelList(this));
    }

    public long Id { get; }

    public string Tag { get; }

    public LastRead Memory { get; set; }

    /// <summary>What the latest event about the tag has called its part.</summary>
    public (string? Label, string? Variant) Published { get; set; }

    public ValueList<Scrap> Scraps { get; set; }

    /// <summary>Those that were reported for a label before it had any visit.</summary>
    public ValueList<(string Label, StepResult Result)> EarlyResults { get; set; }

    /// <summary>In the order in which they were recorded.</summary>
    public ValueList<PartVisit> OpenVisits { get; private set; }

    public ValueList<PendingAlert> PendingAlerts { get; set; }

    public ValueList<OpenAlert> OpenAlerts { get; set; }

    /// <summary>Whether its latest part has come to its end, and nothing is awaited of it.</summary>
    public bool IsDone => HasEndedPart && (OpenVisits, PendingAlerts, OpenAlerts) is ([], [], []);

    /// <summary>As of its part that was summed up last.</summary>
    internal bool HasEndedPart { get; set; }

    internal PagedList<PathKey, PartVisit> Visits { get; }

    internal PagedList<Instant, LabelPeriod> Labels { get; }

    /// <summary>The visits whose parts have yet to be summed up.</summary>
    internal (PathKey From, PathKey Through)? Unsummed { get; set; }

    /// <summary>Whether it is in <see cref="PartChanges.PendingBefore"/>.</summary>
    internal bool HasUnwrittenAlerts { get; set; }

    internal IPartArchive Archive => _archive;

    public void Restore(Recent<PartVisit> visits, Recent<LabelPeriod> labels)
    {
        Visits.Restore(visits.Items, visits.HasOlder);
        Labels.Restore(labels.Items, labels.HasOlder);
        OpenVisits = [.. visits.Items.Where(visit => visit.IsOpen).OrderBy(visit => visit.Id)];
    }

    /// <summary>The period that gives a visit its label. Null if the tag had none yet.</summary>
    public LabelPeriod? PeriodOf(PartVisit visit, StepLog clock)
    {
        var period = Labels.IsEmpty ? null : Labels.AtOrBefore(visit.Stamped.ArrivedAt);
        return period?.Label == visit.StoredLabel || !visit.IsStored || visit.Key.Epoch == clock.SetBacks.Count
            ? period
            : MovedPeriodOf(visit);
    }

    /// <summary>Takes an open visit that is older than the recent ones.</summary>
    public void AddOpen(PartVisit visit)
    {
        if (Visits.FindLoaded(visit.Key) is null)
        {
            Visits.Put(visit);
            OpenVisits = [.. OpenVisits.Add(visit).OrderBy(open => open.Key.Position)];
        }
    }

    /// <summary>Lets go of what is old. All must have been stored.</summary>
    public void Trim()
    {
        Labels.Trim(RecentItems, _ => false);
        if (Visits.Loaded(RecentItems) is null)
        {
            return;
        }

        // The rules look back over two runs at one station each, which for a tag that flickers is further.
        var moves = 0;
        for (var age = 1; age < RecentItems && Visits.Loaded(age) is { } earlier; age++)
        {
            moves += earlier.Stamped.Station == Visits.Loaded(age - 1)!.Stamped.Station ? 0 : 1;
        }

        Visits.Trim(moves < 2 ? TagDeviationRules.LookBack + 1 : RecentItems, visit => visit.IsOpen);
    }

    /// <summary>Takes a visit that has begun or ended.</summary>
    /// <param name="dwell">Null if it has begun.</param>
    public PartVisit Record(RouteVisit changed, TimeSpan? dwell)
    {
        var visit = dwell is null ? new PartVisit(this, changed, dwell) : VisitAt(changed.Key);
        if (dwell is { } length)
        {
            visit.End(changed, length);
            OpenVisits = OpenVisits.IndexOf(visit) is >= 0 and var at ? OpenVisits.RemoveAt(at) : OpenVisits;
        }
        else
        {
            Visits.Put(visit);
            OpenVisits = OpenVisits.Add(visit);
        }

        for (var age = 0; Visits.Loaded(age) is { } later && later.Key >= visit.Key; age++)
        {
            later.ForgetStays();
        }

        return visit;
    }

    internal void NoteProgressAt(PathKey visit) => _progressUntil = _progressUntil > visit ? _progressUntil : visit;

    /// <summary>It looks only at visits that may know some, so that each is forgotten once.</summary>
    internal void ForgetProgress(PathKey from)
    {
        if (_progressUntil is not { } until || until < from)
        {
            return;
        }

        for (var age = Visits.AgeOf(until); Visits.Loaded(age) is { } visit && visit.Key >= from; age++)
        {
            visit.ForgetProgress();
        }

        _progressUntil = from;
    }

    internal PartVisit VisitAt(PathKey key) => Visits.AtOrBefore(key) is { } visit && visit.Key == key
        ? visit
        : throw new InvalidOperationException($"The tag {Tag} has no visit {key.Position}.");

    internal PartVisit VisitOf(long id)
    {
        for (var age = 0; Visits.Loaded(age) is { } visit; age++)
        {
            if (visit.Key.Position == id)
            {
                return visit;
            }
        }

        return VisitAt(_archive.ReadKey(id));
    }

    /// <summary>
    /// When the tag last went from one label to another, up to that time. Giving a label to a tag that has none does
    /// not make it another part.
    /// </summary>
    internal Instant? LastRelabelledBy(Instant at)
    {
        LabelPeriod? later = null;
        for (var period = Labels.AtOrBefore(at); period is not null; period = Labels.Before(period))
        {
            if (later is not null && period.Label is not null && period.Label != later.Label)
            {
                return later.From;
            }

            later = period;
        }

        return null;
    }

    /// <summary>Labels move back with the clock, and visits keep their stamps.</summary>
    private LabelPeriod MovedPeriodOf(PartVisit visit)
    {
        const int Nearby = 64;
        return Labels.UpTo(visit.Stamped.ArrivedAt).Take(Nearby).FirstOrDefault(each => each.Label == visit.StoredLabel)
            ?? new LabelPeriod(LabelPeriod.Always, visit.StoredLabel);
    }

    private sealed class VisitList(PartState part) : PagedList<PathKey, PartVisit>
    {
        protected override PathKey KeyOf(PartVisit item) => item.Key;

        protected override List<PartVisit> Read(PathKey key, bool backwards, int limit) =>
            part._archive.ReadVisits(part, key, backwards, limit);
    }

    private sealed class LabelList(PartState part) : PagedList<Instant, LabelPeriod>
    {
        protected override Instant KeyOf(LabelPeriod item) => item.From;

        protected override List<LabelPeriod> Read(Instant key, bool backwards, int limit) =>
            part._archive.ReadLabels(part, key, backwards, limit);
    }
}
