using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>The numbers are stored in the history.</summary>
public enum DeviationKind
{
    /// <summary>It passed over required stations, all of which could see the whole time.</summary>
    Skipped = 0,

    /// <summary>The same, but one of them could not: the part may well have been there.</summary>
    Unconfirmed = 1,
    Repeated = 2,
    Backward = 3,

    /// <summary>It was first seen past the first required station.</summary>
    Joined = 4,
    TooShort = 5,
    TooLong = 6,
    TooSoon = 7,
    TooLate = 8,

    /// <summary>It has gone on from a station that must report a passed result, and has none.</summary>
    NotPassed = 9,
    ReworkLimit = 10,

    /// <summary>No route judges it, for want of a variant.</summary>
    Unidentified = 11,

    /// <summary>Its pass ended before the last required station.</summary>
    Incomplete = 12,
}

/// <summary>What one route finds wrong with one stay.</summary>
/// <param name="VisitId">The stay's first visit.</param>
/// <param name="At">The arrival, or the departure or the end of the pass if that is what was wrong.</param>
/// <param name="Stations">The stations that it is about, such as the required ones that were passed over.</param>
public sealed record RouteDeviation(
    long VisitId, DeviationKind Kind, string Station, Instant At, ValueList<string> Stations = default)
{
    /// <summary>Made of nothing that a rebuild could change.</summary>
    public static string IdOf(long visit, DeviationKind kind, string route) => $"{visit}.{Spelling.Of(kind)}.{route}";
}
