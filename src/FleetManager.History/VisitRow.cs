namespace FleetManager.History;

/// <summary>A row of the table <c>visit</c>.</summary>
internal class VisitRow
{
    public const string Columns = """
        visit.id, visit.post, visit.tag, visit.arrived_at AS ArrivedAt, visit.arrived_after AS ArrivedAfter,
        visit.departed_at AS DepartedAt, visit.departed_before AS DepartedBefore, visit.dwell, visit.unobserved,
        visit.rssi, visit.data
        """;

    public long Id { get; init; }

    public long Post { get; init; }

    public string Tag { get; init; } = "";

    public long ArrivedAt { get; init; }

    public long? ArrivedAfter { get; init; }

    public long? DepartedAt { get; set; }

    public long? DepartedBefore { get; set; }

    public long? Dwell { get; set; }

    public long Unobserved { get; set; }

    public int? Rssi { get; init; }

    public string? Data { get; set; }
}
