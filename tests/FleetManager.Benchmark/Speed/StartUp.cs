namespace FleetManager.Benchmark.Speed;

/// <summary>What a user waits for: a small line's start, and a command's answer.</summary>
internal static class StartUp
{
    private const int Units = 16;
    private const string Start = "From the start until all are up, s";
    private const string Status = "fleetmanager status, s";

    public static async Task MeasureAsync(Workload load)
    {
        Report ours = new($"{Units} four-channel readers"), baseline = new("the baseline");
        for (var run = 0; run < load.Runs; run++)
        {
            await MeasureAsync(load.Build, load.Runs, ours);
            if (load.Baseline is not null)
            {
                await MeasureAsync(load.Baseline, load.Runs, baseline);
            }
        }

        if (load.Baseline is not null)
        {
            ours.Compare(Start, baseline);
            ours.Compare(Status, baseline);
            baseline.Print();
        }

        ours.Print();
    }

    private static async Task MeasureAsync(string? build, int commands, Report report)
    {
        await using var line = await MeasuredLine.StartAsync(Units, build: build);
        report.Add(Start, line.StartTime.TotalSeconds);
        for (var i = 0; i < commands; i++)
        {
            var url = line.Api.BaseAddress!.GetLeftPart(UriPartial.Authority);
            report.Add(Status, await line.TimeAsync("status", "--url", url));
        }
    }
}
