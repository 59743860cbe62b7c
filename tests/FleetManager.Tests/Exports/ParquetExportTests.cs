using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.History.Exports;
using FleetManager.Tests.Support;
using Parquet;
using static FleetManager.Tests.Exports.Exported;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Exports;

public class ParquetExportTests
{
    private static readonly Export InPairs = As(ExportFormat.Parquet) with { RowsPerGroup = 2 };

    [DuckDbFact]
    public async Task Every_column_has_its_type_and_what_is_not_known_is_null()
    {
        var full = Plain with
        {
            Tag = "00242014",
            Label = "=007",
            ArrivedAt = T(0.001),
            ArrivedAfter = T(-1000),
            DepartedBefore = T(2000),
            Deviations = [DeviationKind.TooShort],
            Data = "3E23",
            Rssi = -61,
            VisitId = 1L << 60,
        };
        var open = Plain with { DepartedAt = null, Departure = null, DwellMs = null };

        var rows = await DuckDb.QueryAsync(
            await InPairs.OfAsync(full, open),
            """
            SELECT column_type, string_agg(column_name, ' ') FROM (DESCRIBE f) GROUP BY 1 ORDER BY 1;
            SET TimeZone = 'UTC';
            FROM f
            """);

        Assert.Equal(
            [
                "BIGINT|dwellMs unobservedMs channel rssi visitId dropouts",
                "BOOLEAN|imported",
                "TIMESTAMP WITH TIME ZONE|arrivedAt departedAt arrivedAfter departedBefore",
                "VARCHAR|tag label station presence partDeviations deviations arrival departure reader epc data",
                "00242014|=007|Paint|2026-03-02 12:00:00.000001+00|2026-03-02 12:00:01.5+00|1500|seen|NULL|too-short|"
                + "seen|2026-03-02 11:59:59+00|seen|2026-03-02 12:00:02+00|0|booth|2|NULL|3E23|-61|"
                + "1152921504606846976|false|0",
                $"{A}|NULL|Paint|2026-03-02 12:00:00+00|NULL|NULL|seen|NULL|NULL|"
                + "seen|NULL|NULL|NULL|0|booth|2|NULL|NULL|NULL|4096|false|NULL",
            ],
            rows);
    }

    [DuckDbFact]
    public async Task A_filter_that_skips_row_groups_misses_no_row()
    {
        string[] labels = ["a", "B", "（1）", "𠮷1", "\u001B'", "喷漆", ""];
        var visits = labels.Select((label, n) => Plain with { VisitId = n, Label = label, ArrivedAt = T(n * 1000) });

        var rows = await DuckDb.QueryAsync(
            await InPairs.OfAsync([.. visits]),
            "SELECT visitId FROM f WHERE arrivedAt BETWEEN '2026-03-02 12:00:03Z' AND '2026-03-02 12:00:04Z'"
            + string.Concat(labels.Select(
                label => $"; SELECT visitId FROM f WHERE label = '{label.Replace("'", "''")}'")));

        Assert.Equal("3 4 0 1 2 3 4 5 6", string.Join(' ', rows));
    }

    [DuckDbFact]
    public async Task The_command_saves_visits_deviations_and_a_recall_that_says_whether_it_is_complete()
    {
        using var scratch = new Scratch();
        await using var line = new TestLine(TestLine.Dte104("cell", "Loading", "Paint", "Packing"));
        line.Plan = line.Plan with { Routes = [new Route("main", ["Loading", "Paint", "Packing"])] };
        await line.UpAsync();
        await line.Api.UntilAsync("tag.arrived", () => line.Head("cell", 1).Place(A));
        await line.Api.UntilAsync("tag.departed", line.Head("cell", 1).Remove);
        await line.Api.UntilAsync("tag.arrived", () => line.Head("cell", 3).Place(A));
        async Task<string[]> QueryAsync(string command, string sql)
        {
            await line.Api.RunAsync($"{command} --output {scratch.PathOf("out.parquet")}");
            return await DuckDb.QueryAsync(await File.ReadAllBytesAsync(scratch.PathOf("out.parquet")), sql);
        }

        const string Recall =
            """
            SELECT part, typeof(earliest), typeof(complete) FROM f;
            SELECT value FROM parquet_kv_metadata('f.parquet') WHERE key = 'fleet:complete'
            """;
        Assert.Equal(["Loading", "Packing"], await QueryAsync("export", "SELECT station FROM f"));
        Assert.Equal(["skipped"], await QueryAsync("export --of deviations", "SELECT deviations FROM f"));
        Assert.Matches(
            $@"^{A}\|TIMESTAMP WITH TIME ZONE\|BOOLEAN (true|false)$",
            string.Join(' ', await QueryAsync("recall --station Loading", Recall)));
        Assert.Equal(
            ["false"], await QueryAsync("recall --station Paint --from 2020-01-01 --to 2020-01-02", Recall));
    }

    [Fact]
    public async Task Row_groups_are_sent_while_later_rows_are_still_unread()
    {
        using var file = new MemoryStream();
        List<long> sent = [];
        var batches = Enumerable.Range(0, 4).Select(_ =>
        {
            sent.Add(file.Length);
            return (IReadOnlyList<ExportRow>)[new(Plain, []), new(Plain, [])];
        });

        await InPairs.WriteAsync(batches, file, default);

        Assert.Equal(4, sent.Distinct().Count());
        Assert.Equal([2, 2, 2, 2], await GroupsOfAsync(file.ToArray()));
    }

    [Fact]
    public async Task Long_values_make_smaller_row_groups()
    {
        var visit = Plain with { Data = new string('A', 1_500_000) };

        var file = await As(ExportFormat.Parquet).OfAsync(visit, visit, visit, visit);

        Assert.Equal([3, 1], await GroupsOfAsync(file));
    }

    [Fact]
    public async Task A_file_of_no_visits_is_whole() => Assert.Empty(await GroupsOfAsync(await InPairs.OfAsync()));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_file_does_not_open_if_its_rows_failed_or_ran_out_too_soon(bool haveFailed)
    {
        using var file = new MemoryStream();
        var export = InPairs with { ConfirmWholeAsync = _ => haveFailed ? Task.CompletedTask : throw Failure() };
        var batches = Enumerable.Range(0, 3)
            .Select(n => haveFailed && n == 2 ? throw Failure() : new ExportRow[] { new(Plain, []), new(Plain, []) });

        await Assert.ThrowsAsync<TimeoutException>(() => export.WriteAsync(batches, file, default));

        Assert.InRange(file.Length, 1000, long.MaxValue);
        await Assert.ThrowsAsync<IOException>(() => GroupsOfAsync(file.ToArray()));

        static TimeoutException Failure() => new();
    }

    private static async Task<List<long>> GroupsOfAsync(byte[] file)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file));
        return [.. reader.Metadata!.RowGroups.Select(group => group.NumRows)];
    }
}
