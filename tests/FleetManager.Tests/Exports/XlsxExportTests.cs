using System.IO.Compression;
using System.Xml.Linq;
using FleetManager.Domain.Time;
using FleetManager.History.Exports;
using static FleetManager.Tests.Exports.Exported;

namespace FleetManager.Tests.Exports;

public class XlsxExportTests
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public async Task Dates_are_numbers_in_the_named_zone_and_ids_are_text()
    {
        var sheet = Assert.Single(Sheets(await As(ExportFormat.Xlsx).OfAsync(Plain with { Tag = "0024" })));

        var (header, row) = (Rows(sheet)[0], Rows(sheet)[1]);
        Assert.Equal("Arrived (Europe/Berlin)", header[3].Value);
        Assert.Equal(new DateTime(2026, 3, 2, 13, 0, 0), DateTime.FromOADate((double)row[3].Element(Main + "v")!));
        Assert.Equal(("inlineStr", "0024"), (row[0].Attribute("t")?.Value, row[0].Value));
        Assert.Equal("frozen", sheet.Descendants(Main + "pane").Single().Attribute("state")?.Value);
    }

    [Fact]
    public async Task Text_is_never_a_formula_and_never_breaks_the_XML()
    {
        string[] labels = ["=SUM(A1:A9)", "<a&\u0001\uFFFF\uD800>😀", "_x0041_"];

        var file = await As(ExportFormat.Xlsx).OfAsync([.. labels.Select(label => Plain with { Label = label })]);

        var sheet = Assert.Single(Sheets(file));
        Assert.Empty(sheet.Descendants(Main + "f"));
        Assert.Equal(
            ["Label", "=SUM(A1:A9)", @"<a&\u0001\uFFFF\uD800>😀", "_x005F_x0041_"],
            Rows(sheet).Select(row => row[1].Value));
    }

    [Theory]
    [InlineData(0, "Visit")]
    [InlineData(3, "Visit 1 2 3")]
    [InlineData(7, "Visit 1 2 3|Visit 4 5 6|Visit 7")]
    public async Task Rows_past_the_limit_go_on_in_a_further_sheet_with_its_own_header(int count, string expected)
    {
        var export = As(ExportFormat.Xlsx) with { RowsPerSheet = 4 };

        var file = await export.OfAsync([.. Enumerable.Range(1, count).Select(id => Plain with { VisitId = id })]);

        Assert.Equal(
            expected.Split('|'),
            Sheets(file).Select(sheet => string.Join(' ', Rows(sheet).Select(row => row[^3].Value))));
    }

    [Fact]
    public async Task The_hour_that_comes_twice_shows_its_offset()
    {
        var first = Instant.From(new DateTimeOffset(2026, 10, 25, 0, 30, 0, TimeSpan.Zero));
        var visit = Plain with { ArrivedAt = first, DepartedAt = first + TimeSpan.FromHours(1) };

        var styles = Parts(await As(ExportFormat.Xlsx).OfAsync(visit), "xl/styles").Single();

        var formats = styles.Descendants(Main + "numFmt").Select(format => format.Attribute("formatCode")!.Value);
        Assert.Equal(["+01:00", "+02:00"], formats.SelectMany(code => code.Split('"').Skip(1).Take(1)).Order());
    }

    private static List<XDocument> Sheets(byte[] file) => Parts(file, "xl/worksheets/sheet");

    private static List<XDocument> Parts(byte[] file, string prefix)
    {
        using var zip = new ZipArchive(new MemoryStream(file));
        var parts = zip.Entries.Where(entry => entry.FullName.StartsWith(prefix, StringComparison.Ordinal));
        return [.. parts.Select(entry => XDocument.Load(entry.Open()))];
    }

    private static List<XElement[]> Rows(XDocument sheet) =>
        [.. sheet.Descendants(Main + "row").Select(row => row.Elements().ToArray())];
}
