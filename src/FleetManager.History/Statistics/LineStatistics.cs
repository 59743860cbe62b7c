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
    IReadOnlyList<Transit> Transits);

/// <param name="Visits">All that overlap the range, also those that only may.</param>
/// <param name="Arrivals">Those that began in it, so that adjoining ranges add up.</param>
/// <param name="DwellMs">Of the visits that were seen throughout; null if there were none.</param>
/// <param name="CycleMs">The median time from one seen arrival to the next; null if there were not two.</param>
/// <param name="ObservedShare">The share of the range in which all its channels could see.</param>
/// <param name="BusyShare">The share of the range in which a channel was seen to hold a part, on average.</param>
public sealed record StationStatistics(
    string Station, long Visits, long Arrivals, Spread? DwellMs, long? CycleMs, double ObservedShare, double BusyShare)
{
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
