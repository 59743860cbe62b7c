using FleetManager.Domain;
using FleetManager.History.Queries;

namespace FleetManager.Testing;

/// <summary>One stay of one tag at one channel.</summary>
public sealed class Visit
{
    private readonly History.Queries.Visit _visit;

    internal Visit(History.Queries.Visit visit) => _visit = visit;

    /// <summary>In upper-case hex.</summary>
    public string Tag => _visit.Tag;

    /// <summary>The label that the tag had when it arrived.</summary>
    public string? Label => _visit.Label;

    public string? Station => _visit.Station;

    public string Reader => _visit.Reader;

    public int Channel => _visit.Channel;

    public DateTimeOffset ArrivedAt => _visit.ArrivedAt.ToDateTimeOffset();

    /// <summary>The tag came at some time in the gap that ended at <see cref="ArrivedAt"/>.</summary>
    public bool ArrivalInferred => _visit.Arrival == Certainty.Inferred;

    /// <summary>Null while the tag is there.</summary>
    public DateTimeOffset? DepartedAt => _visit.DepartedAt?.ToDateTimeOffset();

    /// <summary>The tag left at some time in the gap that began at <see cref="DepartedAt"/>.</summary>
    public bool DepartureInferred => _visit.Departure == Certainty.Inferred;

    /// <summary>Its length, with any clock step left out; null while the tag is there.</summary>
    public TimeSpan? Dwell => _visit.DwellMs is { } dwell ? TimeSpan.FromMilliseconds(dwell) : null;

    /// <summary>How much of it lay in gaps that have ended.</summary>
    public TimeSpan Unobserved => TimeSpan.FromMilliseconds(_visit.UnobservedMs);

    /// <summary>What the routes now find wrong with it: <c>skipped</c>, <c>unconfirmed</c> and so on.</summary>
    public IReadOnlyList<string> Deviations => [.. _visit.Deviations.Select(Spelling.Of)];

    public override string ToString() => $"{Tag} at {Station}, {_visit.ArrivedAt} to {_visit.DepartedAt}";
}
