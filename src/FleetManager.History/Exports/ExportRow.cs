using FleetManager.Domain;
using FleetManager.Domain.Routing;
using FleetManager.History.Queries;

namespace FleetManager.History.Exports;

/// <param name="OfPart">What went wrong anywhere on this part's path.</param>
public sealed record ExportRow(Visit Visit, IReadOnlyList<Deviation> OfPart) : IEpcisEntry
{
    /// <summary>Such as <c>skipped at Pack (not seen at Paint)</c>, each once.</summary>
    internal IReadOnlyList<string> PartDeviations => OfPart.Count == 0 ? [] : [.. OfPart.Select(InWords).Distinct()];

    private static string InWords(Deviation deviation) =>
        $"{Spelling.Of(deviation.Kind)} at {deviation.Station}"
        + (deviation.Stations.Count > 0 ? $" ({LeadIn(deviation.Kind)} {string.Join(", ", deviation.Stations)})" : "")
        + (deviation.Accepted is null ? "" : ", accepted");

    private static string LeadIn(DeviationKind kind) => kind switch
    {
        DeviationKind.TooSoon or DeviationKind.TooLate => "after",
        DeviationKind.NotPassed => "no passed result from",
        DeviationKind.ReworkLimit => "from",
        _ => "not seen at",
    };
}
