using System.CommandLine;
using FleetManager.Benchmark.Cluster;
using FleetManager.Benchmark.Greed;
using FleetManager.Benchmark.Page;
using FleetManager.Benchmark.Permits;
using FleetManager.Benchmark.Soak;
using FleetManager.Benchmark.Speed;

var root = SpeedCommand.Create();
root.Add(SoakCommand.Create());
root.Add(ClusterCommand.Create());
root.Add(PermitSoak.Create());
root.Add(ClientsCommand.Create());
root.Add(CatchUp.Create());
root.Add(ImportCosts.Create());
root.Add(PageLoad.Create());
root.Add(Screenshot.Create());

// The default handler would end a wait that has timed out in silence.
return await root.Parse(args).InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
