using System.CommandLine;
using FleetManager.Benchmark;
using FleetManager.Benchmark.Page;
using FleetManager.Benchmark.Soak;

var root = Contest.Create();
var days = new Option<int>("--days") { Description = "Days of 100,000 visits.", DefaultValueFactory = _ => 100 };
var queries = new Command("queries", "Measures queries and exports on a long history.") { days };
queries.SetAction(arguments => Queries.MeasureAsync(new LongHistory(arguments.GetValue(days))));
root.Add(queries);
root.Add(Idle.Create());
root.Add(SoakCommand.Create());
root.Add(CatchUp.Create());
root.Add(PageLoad.Create());
root.Add(Screenshot.Create());

return await root.Parse(args).InvokeAsync();
