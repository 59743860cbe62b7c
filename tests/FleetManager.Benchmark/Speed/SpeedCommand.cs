using System.CommandLine;

namespace FleetManager.Benchmark.Speed;

/// <summary>The speed targets: all of them, or one part by its name.</summary>
internal static class SpeedCommand
{
    private static readonly (string Name, string Description, Func<Workload, Task> Measure)[] Parts =
    [
        ("contest", "Throughput and delay, against two Node-RED flows and SQLite alone.", Contest.MeasureAsync),
        ("start", "The start of a small line, and the time that a command takes.", StartUp.MeasureAsync),
        ("idle", "The start and the idle cost of a large line.", Idle.MeasureAsync),
        ("bus", "Polls on a serial bus, against a bare loop.", BusPolls.MeasureAsync),
        ("history", "Rebuilds, starts, queries and bursts on a long history.", LongHistoryCosts.MeasureAsync),
        ("seal", "What sealing saves on a quiet line, and what it costs.", SealingCosts.MeasureAsync),
        ("permits", "Permits on a long history, a permit's output, and PLCs that poll.", PermitCosts.MeasureAsync),
    ];

    public static RootCommand Create()
    {
        var tiny = new Option<bool>("--tiny")
        {
            Description = "One small run without Node-RED. Its times mean nothing.",
            Recursive = true,
        };
        var noPeer = new Option<bool>("--no-peer")
        {
            Description = "Leave out Node-RED, which npm otherwise installs into artifacts/.",
            Recursive = true,
        };
        var postgres = new Option<bool>("--postgres")
        {
            Description = "Measure only ours, on a PostgreSQL server that it starts with the default settings.",
        };
        var build = new Option<FileInfo>("--build")
        {
            Description = "For contest, start, idle, seal and years: the fleetmanager or its .dll to measure.",
            Recursive = true,
        }.AcceptExistingOnly();
        var baseline = new Option<FileInfo>("--baseline")
        {
            Description = "For start and seal: release 1.0.0, to be measured beside it.",
            Recursive = true,
        }.AcceptExistingOnly();
        var once = new Option<bool>("--once") { Description = "One run of each in place of three.", Recursive = true };
        Workload Chosen(ParseResult arguments) =>
            (arguments.GetValue(tiny) ? Workload.Tiny : new Workload { WithPeer = !arguments.GetValue(noPeer) }) with
            {
                Runs = arguments.GetValue(once) || arguments.GetValue(tiny) ? 1 : 3,
                Build = arguments.GetValue(build)?.FullName,
                Baseline = arguments.GetValue(baseline)?.FullName,
            };

        var root = new RootCommand("Measures every speed target, and checks that all events arrive.")
        {
            tiny, noPeer, once, build, baseline,
        };
        root.SetAction(async arguments =>
        {
            foreach (var part in Parts)
            {
                await part.Measure(Chosen(arguments));
            }
        });
        foreach (var (name, description, measure) in Parts)
        {
            var command = new Command(name, description);
            command.SetAction(arguments => arguments.GetValue(postgres)
                ? Contest.MeasureOnPostgresAsync(Chosen(arguments))
                : measure(Chosen(arguments)));
            root.Add(command);
        }

        var routed = new Command("routed", "Only the contest's line with a route, once: for a profiler.");
        routed.SetAction(arguments => Contest.MeasureOnceAsync(Chosen(arguments), withPallets: false));
        var pallets = new Command("pallets", "Only the contest's line with serials, once.");
        pallets.SetAction(arguments => Contest.MeasureOnceAsync(Chosen(arguments), withPallets: true));
        var years = new Command("years", "The start and the memory with 100 million visits. It needs 25 GB of disk.");
        years.SetAction(arguments => SealingCosts.MeasureYearsAsync(Chosen(arguments)));
        root.Add(years);
        root.Add(routed);
        root.Add(pallets);
        root.Subcommands.Single(command => command.Name == "contest").Add(postgres);
        return root;
    }
}
