using System.Text.Json.Serialization;
using FleetManager.Domain.Time;

namespace FleetManager.History.Statistics;

/// <summary>How the line ran in a range of time.</summary>
/// <param name="Items">One for each station, in route order.</param>
/// <param name="To">The range's end, or now if that is earlier.</param>
/// <param name="WorkInProgress">
/// The parts seen on a route in the range that had not left its end by the range's.
/// </param>
/// <param name="Bottleneck">The station with the highest busy share; null if no part was seen.</param>
/// <param name="Transits">For each pair of stations that parts went between.</param>
public sealed record LineStatistics(
    IReadOnlyList<StationStatistics> Items,
    string? Next,
    Instant From,
    Instant To,
    int WorkInProgress,
    string? Bottleneck,
    IReadOnlyList<Transit> Transits)
{
    /// <summary>The names of those that were configured at some time in the range.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>If asked for by shift: each one in the range, in order.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ShiftPeriod>? Shifts { get; init; }
}

/// <param name="Visits">All that overlap the range, also those that only may.</param>
/// <param name="Arrivals">Those that began in it, so that adjoining ranges add up.</param>
/// <param name="DwellMs">Of the stays that were seen throughout; null if there were none.</param>
/// <param name="CycleMs">The median time from one part to the next with no gap between; null if there is none.</param>
/// <param name="ObservedShare">The share of the range in which all its channels could see.</param>
/// <param name="BusyShare">The share of the time in which its channels could see that they held a part.</param>
public sealed record StationStatistics(
    string Station, long Visits, long Arrivals, Spread? DwellMs, long? CycleMs, double ObservedShare, double BusyShare)
{
    /// <summary>The stays that began in the range. A part that is handed from head to head counts once.</summary>
    public long Parts { get; init; }

    /// <summary>The parts for each hour in which it was observed; null if it never was.</summary>
    public double? PartsPerHour { get; init; }

    /// <summary>The parts on their way to it, or to one parallel to it, at the range's end.</summary>
    public int Waiting { get; init; }

    /// <summary>Those of the visits that began in the range, and have ended.</summary>
    public long Dropouts { get; init; }

    /// <summary>If it has results: the parts that had their first there within the range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Tested { get; init; }

    /// <summary>The share of those that passed at that first try.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FirstPassYield { get; init; }

    /// <summary>If asked for by shift: the parts in each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<long>? PartsByShift { get; init; }

    /// <summary>If asked for by shift: the observed share of each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? ObservedShareByShift { get; init; }

    /// <summary>If asked for by shift: the busy share of each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? BusyShareByShift { get; init; }

    /// <summary>If asked for by shift: the dropouts in each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<long>? DropoutsByShift { get; init; }

    /// <summary>If asked for by shift, and it has results: the yield of each, or null for one without.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double?>? FirstPassYieldByShift { get; init; }

    /// <summary>If a step was given: the parts in each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<long>? PartsByStep { get; init; }

    /// <summary>If a step was given: the arrivals in each.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<long>? ArrivalsByStep { get; init; }

    /// <summary>If a step was given: the observed share of each, as far as it lies in the range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? ObservedShareByStep { get; init; }
}

/// <summary>The way from a seen departure at one station to the same tag's seen arrival at the next.</summary>
/// <param name="From">The station that was left.</param>
/// <param name="To">The station that was reached.</param>
/// <param name="Count">How many parts went this way.</param>
public sealed record Transit(string From, string To, long Count, Spread TransitMs);

/// <summary>Percentiles by nearest rank, so each is a value that occurred.</summary>
/// <param name="P50">The median.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="Max">The largest.</param>
public sealed record Spread(long P50, long P95, long Max);
