using System.Text;
using FleetManager.Files;
using FleetManager.Hosting.Imports;
using static FleetManager.Tests.Imports.OldLog;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Imports;

public sealed class VisitLogTests
{
    private static readonly LogContext Context =
        new(Noon, new Dictionary<string, string> { ["Paint"] = "Paint", ["Lack"] = "Paint" });

    [Theory]
    [InlineData("time,station,tag\n2019-03-01T08:00:00Z,Gate,00a1", "")]
    [InlineData("Old log\n\nStamp;Where;card_id\n2019-03-01 09:00;Gate;00A1", "time=Stamp,station=where,tag=card_id")]
    [InlineData("Date;Time;Station;Tag\n2019/3/1;09:00:00;Gate;00A1", "time=Date+Time")]
    [InlineData("Date;Time;Station;Tag\n2019/3/1;09:00:00;Gate;00A1", "time=Date Time")]
    [InlineData("Date Time;Date;Station;Tag\n2019/3/1 9:00;x;Gate;00A1", "time=Date Time")]
    [InlineData("Departed,Station,Tag\n2019-03-01 09:00,Gate,00A1", "time=Departed")]
    [InlineData("""{"tag":"00A1","time":1551427200000,"station":"Gate","label":null,"more":{"a":[1]}}""", "")]
    [InlineData("\r\n{\"Stamp\": \"1 Mar 2019 9:00\", \"Station\": \"Gate\", \"TAG\": \"00A1\"}\r\n", "time=stamp")]
    public void The_same_visit_is_read_from_each_form(string file, string columns) =>
        Assert.Equal([$"{At(0)} {At(0)} Gate 00A1 "], Show(Read(file, columns)));

    [Fact]
    public void A_field_counts_although_the_first_json_line_lacks_it()
    {
        var log = Read($$"""
            {"time":"{{At(0)}}","station":"Gate","tag":"00A1","rssi":-40}
            {"time":"{{At(1)}}","station":"Gate","tag":"00A2","label":"SN \"2\"","departure":"{{At(3)}}"}
            """);

        Assert.Equal([$"{At(0)} {At(0)} Gate 00A1 ", $"{At(1)} {At(3)} Gate 00A2 SN \"2\""], Show(log));
        Assert.Equal(["rssi"], log.Ignored);
    }

    [Fact]
    public void A_station_of_the_line_is_known_in_any_case_and_by_a_former_name_and_any_other_stays_as_written() =>
        Assert.Equal(
            ["Paint", "Paint", "gate", "Gate"],
            Read(Of($"{At(0)},,PAINT,00A1,", $"{At(1)},,Lack,00A1,", $"{At(2)},,gate,00A1,", $"{At(3)},,Gate,00A1,"))
                .Visits.Select(visit => visit.Station));

    [Fact]
    public void Each_faulty_row_is_named_with_its_cause()
    {
        var log = Read(Of(
            $"{At(0)},,Gate,00A1,SN-1",
            "2026-03-02T12:00:01Z,,Gate,00A1,",
            $"{At(9)},2031-01-01T00:00Z,Gate,00A1,",
            $"{At(9)},{At(8)},Gate,00A1,",
            $"{At(9)},,,00A1,",
            $"{At(9)},,Gate,3E+23,",
            "yesterday,,Gate,00A1,",
            $"{At(9)},,Gate,00A1,SN,1",
            $"{At(0)},,Gate,00A1,SN-2",
            "1970-01-01 01:00,,Gate,00A1,",
            "2019-10-27 02:30,,Gate,00A1,",
            $"{At(0)},,Gate,00A1,SN-1"));

        string[] causes =
        [
            "time '2026-03-02T12:00:01Z' lies in the future", "departure '2031-01-01T00:00Z' lies in the future",
            "is before the arrival", "station '' is empty", "turned into a number", "is not a date and time",
            "more cells than the header", "has another label in row 2", "before there were such logs", "clocks change",
        ];
        Assert.Equal(Enumerable.Range(3, causes.Length), log.Errors.Select(error => error.Row));
        Assert.All(causes.Zip(log.Errors), each => Assert.Contains(each.Item1, each.Item2.Detail));
    }

    [Fact]
    public void Each_broken_json_line_is_named()
    {
        var sound = $$"""{"time":"{{At(0)}}","station":"Gate","tag":"00A1"}""";

        var log = Read($"{sound}\n\n{sound[..^5]}\n[1]\n{sound[..^1]},\"Tag\":\"00A2\"}}\n{{\"tag\":\"\\ud800\"}}");

        Assert.Equal(
            ["row 3 is not valid", "row 4 is no JSON o", "row 5 has the fiel", "row 6 is not valid"],
            log.Errors.Select(error => error.Detail[..18]));
    }

    [Theory]
    [InlineData("Stamp,station,tag\n1,2,3", "", "--columns time=Stamp")]
    [InlineData("time,station,tag\n1,2,3", "label=Serial", "no column serial")]
    [InlineData("time,station,tag,Departed at\n1,2,3,2019-03-01 08:00", "", "only under the name 'departure'")]
    [InlineData("time,station,tag\n\n", "", "no rows")]
    [InlineData("[{\"time\":1},\n{\"time\":2}]", "", "its own line")]
    [InlineData("{\"when\":1,\"station\":2,\"tag\":3}", "", "no line has a field time. They have 'when'")]
    [InlineData("", "Stamp=time", "'stamp' is none of time, station, tag, departure, label")]
    [InlineData("", "time", "Write time=Stamp")]
    [InlineData("", "time=a,time=b", "named twice")]
    public void A_file_that_is_no_log_is_refused_with_a_remedy(string file, string columns, string words) =>
        Assert.Contains(words, Assert.Throws<FileFormatException>(() => Read(file, columns)).Message);

    [Fact]
    public void Limits_are_refused()
    {
        var stations = Enumerable.Range(0, VisitLog.MostStations + 1).Select(each => $"{At(0)},,S{each},00A1,");

        Assert.Contains("which column", Assert.Throws<FileFormatException>(() => Read(Of([.. stations]))).Message);
        Assert.Throws<InsufficientMemoryException>(() => Read(Long(1000), context: Context with { MostMemory = 9000 }));
        Assert.Equal(100, Read(Of([.. Enumerable.Repeat("x,,Gate,00A1,", 500)])).Errors.Count);
    }

    [Fact]
    public void Reads_of_a_resting_tag_are_one_visit_in_whatever_order_the_file_has_them()
    {
        string[] rows =
        [
            $"{At(0)},,Gate,00A1,", $"{At(1)},,Gate,00A2,", $"{At(1)},,Oven,00A1,", $"{At(2)},,Gate,00A1,SN-1",
            $"{At(4)},{At(9)},Gate,00A1,", $"{At(5)},,Gate,00A1,", $"{At(11.001)},,Gate,00A1,SN-1",
            $"{At(12)},,Gate,00A1,SN-2",
        ];

        var log = Read(Of([.. rows.Reverse()]), context: Context with { MergeWithin = Ms(2000) });

        Assert.Equal(
            [
                $"{At(0)} {At(9)} Gate 00A1 SN-1", $"{At(1)} {At(1)} Oven 00A1 ", $"{At(1)} {At(1)} Gate 00A2 ",
                $"{At(11.001)} {At(11.001)} Gate 00A1 SN-1", $"{At(12)} {At(12)} Gate 00A1 SN-2",
            ],
            Show(log));
        Assert.Equal((8, 3), (log.Rows, log.Merged));
    }

    private static IEnumerable<string> Show(VisitLog log) => log.Errors.Select(error => error.Detail).Concat(
        log.Visits.Select(each => $"{each.ArrivedAt} {each.DepartedAt} {each.Station} {each.Tag} {each.Label}"));

    private static VisitLog Read(string file, string columns = "", LogContext? context = null) => new(
        new MemoryStream(Encoding.UTF8.GetBytes(file)),
        new CsvOptions
        {
            Columns = ColumnNames.Parse(columns, LoggedVisit.Columns),
            Zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
        },
        context ?? Context);
}
