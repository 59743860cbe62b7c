using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Exports.Exported;

namespace FleetManager.Tests.Exports;

/// <summary>A file tells which of its visits are imported, and how steadily the others were read.</summary>
public sealed class VisitOriginExportTests
{
    private static readonly Visit[] Visits =
    [
        Plain with { Dropouts = 3 },
        Plain with { Imported = true },
        Plain with { DepartedAt = null, Departure = null, DwellMs = null },
    ];

    [Fact]
    public async Task In_CSV_dropouts_that_nobody_has_counted_are_left_empty()
    {
        var file = Encoding.UTF8.GetString(await As(ExportFormat.Csv).OfAsync(Visits));

        Assert.Equal(
            ["imported dropouts", "false 3", "true ", "false "],
            file.TrimEnd().Split("\r\n").Select(row => string.Join(' ', row.Split(',')[20..22])));
    }

    [Fact]
    public async Task A_workbook_has_them_as_a_truth_value_and_a_number()
    {
        using var zip = new ZipArchive(new MemoryStream(await As(ExportFormat.Xlsx).OfAsync(Visits)));
        var sheet = XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open()).Root!;

        var rows = sheet.Descendants(sheet.Name.Namespace + "row").Skip(1).Select(row => row.Elements().ToArray());

        Assert.Equal(
            ["b 0 3", "b 1 ", "b 0 "],
            rows.Select(cells => $"{cells[20].Attribute("t")?.Value} {cells[20].Value} {cells[21].Value}"));
    }

    [Fact]
    public async Task EPCIS_has_them_only_where_they_apply()
    {
        var file = JsonNode.Parse(await As(ExportFormat.Epcis).OfAsync(Visits))!;

        Assert.Equal(
            ["arriving - -", "departing - 3", "arriving true -", "departing true -", "arriving - -"],
            file["epcisBody"]!["eventList"]!.AsArray().Select(e => e!.Show("bizStep fleet:imported fleet:dropouts")));
    }
}
