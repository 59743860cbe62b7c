namespace FleetManager.History.Queries;

/// <summary>
/// A <see cref="Domain.Routing.Stay"/> made of stored visits. A query may hold one for each of a million tags, so it
/// keeps none of them.
/// </summary>
internal readonly record struct StayRow(string Station, long TagId, long FirstId, long ArrivedAt)
{
    public long LastId { get; private init; }

    /// <summary>That of its last visit.</summary>
    public long Part { get; private init; }

    /// <summary>The end of time while any of its visits is open.</summary>
    public long DepartedAt { get; private init; }

    /// <summary>The latest that the tag can have left.</summary>
    public long Latest { get; private init; } = long.MinValue;

    /// <summary>Null unless all its visits have ended, and were seen throughout.</summary>
    public long? SeenDwell { get; private init; } = 0;

    public bool WasSeenToLeave => DepartedAt == Latest && Latest < Selection.EndOfTime;

    /// <summary>The assignment that may have had the tag longest.</summary>
    private long Holder { get; init; }

    private long LatestBesideHolder { get; init; } = long.MinValue;

    public static StayRow Of(VisitRow visit, string station) =>
        new StayRow(station, visit.TagId, visit.Id, visit.ArrivedAt).With(visit);

    /// <summary>Whether the tag's next visit belongs to it, or may.</summary>
    public bool GoesOnWith(VisitRow visit, string station) => station == Station
        && (visit.Assignment == Holder ? LatestBesideHolder : Latest) > (visit.ArrivedAfter ?? visit.ArrivedAt);

    public StayRow With(VisitRow visit)
    {
        var latest = visit.DepartedBefore ?? visit.DepartedAt ?? Selection.EndOfTime;
        return this with
        {
            LastId = visit.Id,
            Part = visit.Part,
            DepartedAt = Math.Max(DepartedAt, visit.DepartedAt ?? Selection.EndOfTime),
            Latest = Math.Max(Latest, latest),
            Holder = latest > Latest ? visit.Assignment : Holder,
            LatestBesideHolder = visit.Assignment == Holder
                ? LatestBesideHolder
                : Math.Max(LatestBesideHolder, Math.Min(Latest, latest)),
            SeenDwell = SeenDwell is { } soFar
                && visit is { Dwell: { } own, ArrivedAfter: null, DepartedBefore: null, Unobserved: 0 }
                    ? Math.Max(soFar, visit.ArrivedAt - ArrivedAt + own)
                    : null,
        };
    }
}
