using System.CommandLine;
using FleetManager.Benchmark;
using FleetManager.Benchmark.Page;
using FleetManager.Benchmark.Soak;

var units = new Option<int>("--units") { Description = "Four-channel DTE104 units.", DefaultValueFactory = _ => 64 };
var events = new Option<int>("--events") { Description = "Events in the burst.", DefaultValueFactory = _ => 500_000 };
var runs = new Option<int>("--runs") { Description = "Runs, each with a new process.", DefaultValueFactory = _ => 3 };
var root = new RootCommand("Measures throughput and delay, and checks that all arrives.") { units, events, runs };
root.SetAction(async arguments =>
{
    var (rates, medians, worst) = (new List<double>(), new List<double>(), new List<double>());
    for (var run = 0; run < arguments.GetValue(runs); run++)
    {
        await using var line = await MeasuredLine.StartAsync(arguments.GetValue(units));
        rates.Add(await Burst.MeasureAsync(line, arguments.GetValue(events)));
        var delays = await Delay.MeasureAsync(line, samples: Math.Min(1000, arguments.GetValue(events)));
        medians.Add(delays[delays.Count / 2]);
        worst.Add(delays[delays.Count * 99 / 100]);
    }

    Report.Print("Burst until /visits has it, events/s", rates, "N0");
    Report.Print("Wire to stream on a quiet line, median ms", medians);
    Report.Print("Wire to stream on a quiet line, p99 ms", worst);
});

var days = new Option<int>("--days") { Description = "Days of 100,000 visits.", DefaultValueFactory = _ => 100 };
var queries = new Command("queries", "Measures queries and exports on a long history.") { days };
queries.SetAction(arguments => Queries.MeasureAsync(new LongHistory(arguments.GetValue(days))));
root.Add(queries);
root.Add(SoakCommand.Create());
root.Add(CatchUp.Create());
root.Add(PageLoad.Create());
root.Add(Screenshot.Create());

return await root.Parse(args).InvokeAsync();
