using FleetManager.Domain.Parts;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History;

/// <summary>A row of the table <c>visit</c>.</summary>
internal sealed class VisitRow
{
    /// <summary>What <see cref="From"/> reads.</summary>
    public const string Columns = """
        visit.id, visit.assignment, visit.tag_id, arrived_at, arrived_after, departed_at, departed_before, dwell,
        unobserved, rssi, data, fields, part_offset, is_stray, dropouts
        """;

    public const int ColumnCount = 15;

    /// <summary>SQL for the id of a visit's part.</summary>
    public const string PartId = "visit.id - visit.part_offset";

    public long Id { get; init; }

    public long Assignment { get; init; }

    public long TagId { get; init; }

    public long ArrivedAt { get; init; }

    public long? ArrivedAfter { get; init; }

    public long? DepartedAt { get; set; }

    public long? DepartedBefore { get; set; }

    public long? Dwell { get; set; }

    public long Unobserved { get; set; }

    /// <summary>Null for none, which takes no room on PostgreSQL.</summary>
    public long? Dropouts { get; set; }

    public int? Rssi { get; init; }

    public string? Data { get; set; }

    /// <summary>The text of a JSON object.</summary>
    public string? Fields { get; set; }

    public long Part { get; init; }

    public bool IsStray { get; init; }

    public static VisitRow From(Statement row) => new()
    {
        Id = row.Number(0),
        Assignment = row.Number(1),
        TagId = row.Number(2),
        ArrivedAt = row.Number(3),
        ArrivedAfter = row.NumberOrNull(4),
        DepartedAt = row.NumberOrNull(5),
        DepartedBefore = row.NumberOrNull(6),
        Dwell = row.NumberOrNull(7),
        Unobserved = row.Number(8),
        Rssi = (int?)row.NumberOrNull(9),
        Data = row.Text(10),
        Fields = row.Text(11),
        Part = row.Number(0) - row.Number(12),
        IsStray = row.Number(13) == 1,
        Dropouts = row.NumberOrNull(14),
    };

    /// <returns>The visit as the rules take it, and its dwell if it has ended.</returns>
    public (RouteVisit Visit, TimeSpan? Dwell) ForRules(string tag, LineState line)
    {
        var (arrivedAt, departedAt) = (new Instant(ArrivedAt), Instant.OrNull(DepartedAt));
        TimeSpan? dwell = Dwell is { } length ? TimeSpan.FromMicroseconds(length) : null;
        var visit = new RouteVisit(
            line.Steps.KeyOf(arrivedAt, Id),
            line.StationOf(Assignment)!,
            Assignment,
            arrivedAt,
            departedAt,
            Earliest: Instant.OrNull(ArrivedAfter) ?? arrivedAt,
            Latest: Instant.OrNull(DepartedBefore) ?? departedAt,
            SeenDwell: (ArrivedAfter ?? DepartedBefore) is null && Unobserved == 0 ? dwell : null)
        {
            Tag = tag,
        };
        return (visit, dwell);
    }
}
