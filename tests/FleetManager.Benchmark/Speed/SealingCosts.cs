using System.Diagnostics;
using Dapper;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Maintenance;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Benchmark.Speed;

/// <summary>What sealing saves, and what it costs.</summary>
internal static class SealingCosts
{
    private const string Bytes = "All files, bytes a visit";
    private const string Rebuild = "A rebuild, visits/s";
    private const string Loaded = "Wire to stream, under load";

    private const string AnyLine = """
        { "Fleet": { "Readers": { "a": { "Model": "dte104-ascii", "Address": "tcp://127.0.0.1:1", "Station": "A" } } } }
        """;

    public static async Task MeasureAsync(Workload load)
    {
        var history = new QuietHistory(load.Days * load.PartsPerDay / 10);
        Report rows = new($"{history.Visits:N0} visits of a quiet line, in rows"), blocks = new("The same, sealed");
        await using var line = await MeasuredLine.StartAsync(
            load.Units, fill: (path, heads) => history.Write(new SqliteAddress(path), heads), build: load.Build);
        await line.StopAsync();
        var baseline = new Report("the baseline, from rows");
        if (load.Baseline is not null)
        {
            baseline.Add(Rebuild, history.Visits / await RebuildWithOlderAsync(load.Baseline, line));
        }

        await MeasureStoppedAsync(line, history, rows);
        var unsealed = Path.ChangeExtension(line.Files.Journal.Path, "rows");
        File.Copy(line.Files.Journal.Path, unsealed);
        blocks.Add("db seal, visits/s", history.Visits / await line.TimeAsync("db", "seal", "--before", "30d"));
        await MeasureStoppedAsync(line, history, blocks);
        blocks.Compare(Bytes, rows);
        blocks.Compare(Rebuild, load.Baseline is null ? rows : baseline);

        Report resting = new("Not sealing"), sealing = new("While sealing");
        for (var run = 0; run < load.Runs; run++)
        {
            await MeasureDelayAsync(line, unsealed, sealAfterDays: 0, load, resting);
            await MeasureDelayAsync(line, unsealed, sealAfterDays: 30, load, sealing);
        }

        sealing.Compare($"{Loaded}, p99 ms", resting);
        Array.ForEach([rows, .. load.Baseline is null ? [] : new[] { baseline }, blocks, resting, sealing], Print);

        static void Print(Report report) => report.Print();
    }

    /// <summary>Ten times the long history, sealed.</summary>
    public static async Task MeasureYearsAsync(Workload load)
    {
        var history = new LongHistory(10 * load.Days, load.PartsPerDay) { IsPlain = true };
        Report empty = new("An empty history"), full = new($"{history.Visits:N0} visits, sealed");
        await using var line = await MeasuredLine.StartAsync(load.Units, fill: Fill, build: load.Build);
        full.Add(Bytes, (double)line.Files.All.Sum(MeasuredLine.BytesIn) / history.Visits);
        await using (var vacant = await MeasuredLine.StartAsync(load.Units, build: load.Build))
        {
            await LongHistoryCosts.MeasureStartsAsync(vacant, load, empty);
        }

        await LongHistoryCosts.MeasureStartsAsync(line, load, full);
        LongHistoryCosts.CompareStarts(full, empty);
        empty.Print();
        full.Print();

        void Fill(string path, IReadOnlyList<StationAssignment> heads)
        {
            history.Write(path, heads);
            var (address, time) = (new SqliteAddress(path), TimeProvider.System);
            Seal.Run(address, before: Instant.From(time.GetUtcNow()), time, JobProgress.Silent);
            Maintenance.Rebuild.Run(address, JobProgress.Silent);
        }
    }

    private static async Task MeasureStoppedAsync(MeasuredLine line, QuietHistory history, Report report)
    {
        line.Files.History.Delete();
        report.Add(Rebuild, history.Visits / await line.TimeAsync("db", "rebuild"));
        report.Add("Journal, bytes a visit", (double)MeasuredLine.BytesIn(line.Files.Journal) / history.Visits);
        report.Add(Bytes, (double)line.Files.All.Sum(MeasuredLine.BytesIn) / history.Visits);
    }

    /// <summary>Release 1.0 passes over the fields that it does not know, but refuses a later migration.</summary>
    /// <returns>The seconds.</returns>
    private static async Task<double> RebuildWithOlderAsync(string build, MeasuredLine line)
    {
        var folder = Directory.CreateTempSubdirectory("fleet-baseline-");
        var files = new DatabaseFiles(Path.Combine(folder.CreateSubdirectory("data").FullName, "fleet.db"));
        File.WriteAllText(Path.Combine(folder.FullName, "appsettings.json"), AnyLine);
        using (var original = line.Files.Journal.Open(pooled: false))
        {
            original.Execute("VACUUM INTO @Path", new { files.Journal.Path });
        }

        using (var copy = files.Journal.Open(pooled: false))
        {
            copy.Execute("DELETE FROM migrations WHERE ScriptName NOT LIKE '%0001%'; PRAGMA journal_mode = WAL");
        }

        var seconds = await ProgramProcess.TimeAsync(folder.FullName, ["db", "rebuild"], build);
        folder.Delete(recursive: true);
        return seconds;
    }

    private static async Task MeasureDelayAsync(
        MeasuredLine line, string unsealed, int sealAfterDays, Workload load, Report report)
    {
        await line.StopAsync();
        Array.ForEach([.. line.Files.All], file => file.Delete());
        File.Copy(unsealed, line.Files.Journal.Path);
        line.Configure("Database", new { SealAfterDays = sealAfterDays });
        await line.RestartAsync();

        // The first measurement warms the code up.
        await Contest.MeasureUnderLoadAsync(line, load.Samples, new Report(""), Loaded);
        var (clock, before) = (Stopwatch.StartNew(), CountBlocks());
        await Contest.MeasureUnderLoadAsync(line, 4 * load.Samples, report, Loaded);
        report.Add("Blocks sealed meanwhile, a minute", (CountBlocks() - before) / clock.Elapsed.TotalMinutes);

        long CountBlocks()
        {
            using var journal = line.Files.Journal.ReadOnly().Open();
            return journal.ExecuteScalar<long>("SELECT count(*) FROM journal_block");
        }
    }
}
