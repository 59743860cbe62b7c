using System.IO.Compression;
using System.Text;
using FleetManager.Files;
using FleetManager.Hosting.Labels;

namespace FleetManager.Tests.Files;

/// <summary>Lists of labels as spreadsheets save them.</summary>
public class LabelListTests
{
    private const string Namespace = "http://schemas.openxmlformats.org";
    private const string Tag = "<c t='inlineStr'><is><t>00A1</t></is></c>";
    private const string Label = "<c t='inlineStr'><is><t>SN 1</t></is></c>";

    [Theory]
    [InlineData("1.23456789012346E+019", "turned into a number")]
    [InlineData("#N/A", "spreadsheet's error")]
    [InlineData("#REF!", "spreadsheet's error")]
    [InlineData("#BEZUG!", "spreadsheet's error")]
    public void What_a_spreadsheet_has_spoiled_is_no_label_and_is_named_by_its_row(string label, string cause)
    {
        var list = Read(Encoding.UTF8.GetBytes($"tag;label;note\n00A1;SN 1;\"two\nlines\"\n00A2;{label};"));

        Assert.Equal(3, Assert.Single(list.Errors).Row);
        Assert.Contains(cause, list.Errors[0].Detail);
    }

    [Fact]
    public void A_list_that_can_only_be_western_is_read_as_that_and_says_so()
    {
        var list = Read(Encoding.Latin1.GetBytes("tag;label\n00A1;Gehäuse\n00A2;Maß 7"));

        Assert.Equal("windows-1252", list.AssumedEncoding);
        Assert.Equal(["Gehäuse", "Maß 7"], list.Rows.Select(row => row.Label));
    }

    [Theory]
    [InlineData(Label, "SN 1")]
    [InlineData("<c><v>1042</v></c>", "1042")]
    [InlineData("<c s='2'><v>7</v></c>", "007")]
    [InlineData("<c t='str'><f>A1</f><v>SN 2</v></c>", "SN 2")]
    public void A_workbook_gives_its_cells_as_they_are_shown(string cell, string label)
    {
        var row = Assert.Single(Read(Workbook($"{Tag}{cell}<c s='1'><v>46083.5</v></c>")).Rows);

        Assert.Equal(("00A1", label, "2026-03-02T12:00:00.000000Z"), (row.Tag.Hex, row.Label, $"{row.From}"));
    }

    [Theory]
    [InlineData("<c t='e'><v>#N/A</v></c>", "spreadsheet's error")]
    [InlineData(Label + "<c t='e'><v>#REF!</v></c>", "from '#REF!'")]
    [InlineData("<c><v>1.23456789012346E+19</v></c>", "turned into a number")]
    [InlineData("<c s='1'><v>46083</v></c>", "turned into a date")]
    public void Its_spoiled_cells_are_refused_too(string cells, string cause) =>
        Assert.Contains(cause, Assert.Single(Read(Workbook(Tag + cells)).Errors).Detail);

    [Fact]
    public void A_chart_on_a_sheet_of_its_own_hides_no_error()
    {
        var file = Workbook($"{Tag}{Label}<c t='e'><v>#N/A</v></c>", hasChart: true);

        Assert.Contains("from '#N/A'", Assert.Single(Read(file).Errors).Detail);
    }

    [Fact]
    public void A_sheets_day_and_its_time_of_day_can_be_joined()
    {
        var file = new MemoryStream(Workbook($"{Tag}<c s='1'><v>43525</v></c><c s='1'><v>0.375</v></c>"));
        var columns = ColumnNames.Parse("time=label+from", ["time"]);
        var options = new CsvOptions { Columns = columns, Zone = TimeZoneInfo.Utc };

        var row = Assert.Single(CsvTable.Read(file, ["time"], options).Rows);

        Assert.Equal(new DateTimeOffset(2019, 3, 1, 9, 0, 0, TimeSpan.Zero), row.Time("time"));
    }

    private static LabelList Read(byte[] file) =>
        LabelList.Read(new MemoryStream(file), new CsvOptions { Zone = TimeZoneInfo.Utc }, long.MaxValue);

    /// <summary>One row under the header. Style 1 is a date, and style 2 has three digits.</summary>
    private static byte[] Workbook(string cells, bool hasChart = false)
    {
        const string Main = $"xmlns='{Namespace}/spreadsheetml/2006/main'";
        const string Relations = $"{Namespace}/officeDocument/2006/relationships";
        var header = string.Concat("tag label from".Split(' ').Select(name => Tag.Replace("00A1", name)));
        Dictionary<string, string> parts = new()
        {
            ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Relations}'><sheets>"
                + (hasChart ? "<sheet name='Chart' sheetId='2' r:id='r3'/>" : "")
                + "<sheet name='List' sheetId='1' r:id='r1'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = $"<Relationships xmlns='{Namespace}/package/2006/relationships'>"
                + $"<Relationship Id='r1' Type='{Relations}/worksheet' Target='worksheets/sheet1.xml'/>"
                + $"<Relationship Id='r3' Type='{Relations}/chartsheet' Target='chartsheets/sheet1.xml'/>"
                + $"<Relationship Id='r2' Type='{Relations}/styles' Target='styles.xml'/></Relationships>",
            ["xl/styles.xml"] = $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>",
            [hasChart ? "xl/chartsheets/sheet1.xml" : "xl/unused.xml"] = $"<chartsheet {Main}/>",
            ["xl/worksheets/sheet1.xml"] =
                $"<worksheet {Main}><sheetData><row>{header}</row><row>{cells}</row></sheetData></worksheet>",
        };
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var entry = new StreamWriter(zip.CreateEntry(name).Open());
                entry.Write(xml);
            }
        }

        return file.ToArray();
    }
}
