namespace FleetManager.Benchmark.Speed;

/// <summary>What a long history costs, against an empty one on the same line.</summary>
internal static class LongHistoryCosts
{
    private const string Start = "From the start until all are up, s";
    private const string Memory = "Resident MB";

    public static async Task MeasureAsync(Workload load)
    {
        var history = new LongHistory(load.Days, load.PartsPerDay);
        Report empty = new("An empty history"), full = new($"A history of {history.Visits:N0} visits");
        await using (var vacant = await MeasuredLine.StartAsync(load.Units))
        {
            await MeasureStartsAsync(vacant, load, empty);
        }

        await using var line = await MeasuredLine.StartAsync(load.Units, fill: history.Write);
        for (var run = 0; run < load.Runs; run++)
        {
            // The first start had no history either.
            if (run > 0)
            {
                await line.RestartAsync(withoutHistory: true);
            }

            full.Add("Rebuild, visits/s", history.Visits / line.StartTime.TotalSeconds);
        }

        full.Add("History, bytes a visit", (double)MeasuredLine.BytesIn(line.Files.History) / history.Visits);
        await MeasureStartsAsync(line, load, full);
        CompareStarts(full, empty);

        await new Queries(line, history, full).MeasureAsync(load);
        for (var run = 0; run < load.Runs; run++)
        {
            full.Add(Burst.Measure, await Burst.MeasureAsync(line, load.Events, seed: run));
        }

        empty.Print();
        full.Print();
    }

    public static void CompareStarts(Report full, Report empty)
    {
        full.Compare(Start, empty);
        full.Compare(Memory, empty);
    }

    public static async Task MeasureStartsAsync(MeasuredLine line, Workload load, Report report)
    {
        for (var run = 0; run < load.Runs; run++)
        {
            await line.RestartAsync();
            report.Add(Start, line.StartTime.TotalSeconds);
            await Task.Delay(load.Settling / 4);
            report.Add(Memory, line.ResidentBytes / 1e6);
        }
    }
}
