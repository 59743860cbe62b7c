using System.Text;
using FleetManager.Domain.Routing;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using static FleetManager.Tests.Exports.Exported;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Exports;

public class CsvExportTests
{
    [Fact]
    public async Task A_recall_list_says_what_is_uncertain_and_what_the_part_missed()
    {
        var visit = Plain with { Label = "SN-1", Uncertain = true, Deviations = [DeviationKind.TooShort] };
        var skipped = new Deviation("1", DeviationKind.Skipped, A.Hex, "main", "Pack", Noon, ["Oven"], 8192);

        var file = Encoding.UTF8.GetString(await As(ExportFormat.Csv).OfRowsAsync(new ExportRow(visit, [skipped])));

        Assert.Equal(
            "\uFEFFtag,label,station,arrivedAt,departedAt,dwellMs,presence,partDeviations,deviations,arrival,"
            + "arrivedAfter,departure,departedBefore,unobservedMs,reader,channel,epc,data,rssi,visitId,"
            + "imported,dropouts\r\n"
            + "E00401004C5F494C,SN-1,Paint,2026-03-02T13:00:00.000000+01:00,2026-03-02T13:00:01.500000+01:00,1500,"
            + "uncertain: may have been there while the station could not see,skipped at Pack (not seen at Oven),"
            + "too-short,seen,,seen,,0,booth,2,,,,4096,false,0\r\n",
            file);
    }

    [Theory]
    [InlineData("=SUM(A1:A9)", "'=SUM(A1:A9)")]
    [InlineData(" @x", "' @x")]
    [InlineData("'x", "''x")]
    [InlineData("007", "'007")]
    [InlineData("1-2", "'1-2")]
    [InlineData("1042", "1042")]
    [InlineData("喷漆", "喷漆")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a,\"b\"\n", "\"a,\"\"b\"\"\\u000A\"")]
    public async Task A_name_stays_text_in_one_cell(string label, string cell) =>
        Assert.StartsWith($"{A},{cell},Paint,", await RowOfAsync(Plain with { Label = label }));

    [Theory]
    [InlineData("00242014", "0x00242014")]
    [InlineData("3E23", "0x3E23")]
    [InlineData("302420140000000000000001", "0x302420140000000000000001")]
    [InlineData("00A1", "00A1")]
    public async Task An_id_is_marked_as_hex_where_it_would_be_taken_for_a_number(string tag, string cell) =>
        Assert.StartsWith($"{cell},", await RowOfAsync(Plain with { Tag = tag }));

    private static async Task<string> RowOfAsync(Visit visit) =>
        Encoding.UTF8.GetString(await As(ExportFormat.Csv).OfAsync(visit)).Split("\r\n")[1];
}
