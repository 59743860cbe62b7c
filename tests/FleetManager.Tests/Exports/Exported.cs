using FleetManager.History.Exports;
using FleetManager.History.Queries;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Exports;

/// <summary>Visits to export, and the bytes that come of them.</summary>
internal static class Exported
{
    public static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static readonly Visit Plain = new()
    {
        VisitId = 4096,
        Tag = A.Hex,
        Station = "Paint",
        Reader = "booth",
        Channel = 2,
        ArrivedAt = Noon,
        Arrival = Certainty.Seen,
        DepartedAt = T(1500),
        Departure = Certainty.Seen,
        DwellMs = 1500,
        UnobservedMs = 0,
    };

    public static Export As(ExportFormat format) => new(format, "Hall 1", Berlin, Noon);

    public static Task<byte[]> OfAsync(this Export export, params Visit[] visits) =>
        export.OfRowsAsync([.. visits.Select(visit => new ExportRow(visit, []))]);

    public static async Task<byte[]> OfRowsAsync(this Export export, params ExportRow[] rows)
    {
        using var file = new MemoryStream();
        await export.WriteAsync(rows.Chunk(2), file, default);
        return file.ToArray();
    }
}
