using System.CommandLine;

namespace FleetManager.Benchmark.Soak;

internal static class SoakCommand
{
    public static Command Create()
    {
        var seed = Number("--seed", Random.Shared.Next(), "Draws the moves and the faults.");
        var faults = Number("--faults", 1000, "The least number of faults, kills included.");
        var kills = Number("--kills", 50, "How often the program is killed.");
        var clocks = Number("--clock-faults", ClockSaboteur.Kinds, "How often its clock is made wrong, and set right.");
        var greed = Number("--greed-seconds", 60, "The length of the stretch with greedy clients.");
        var steady = Number("--steady-seconds", 90, "The least length of the last stretch, which has no kills.");
        var lag = Number("--lag-ms", 1000, "How late a sound link may tell of a move; also the detection limit.");
        var command = new Command("soak", "Holds the history against the truth, under faults and kills.")
        {
            seed, faults, kills, clocks, greed, steady, lag,
        };
        command.SetAction(arguments => RunAsync(new SoakPlan(
            arguments.GetValue(seed),
            arguments.GetValue(faults),
            arguments.GetValue(kills),
            arguments.GetValue(clocks),
            TimeSpan.FromSeconds(arguments.GetValue(greed)),
            TimeSpan.FromSeconds(arguments.GetValue(steady)),
            TimeSpan.FromMilliseconds(arguments.GetValue(lag)))));
        return command;
    }

    private static async Task<int> RunAsync(SoakPlan plan)
    {
        if (plan.ClockFaults > 0 && !FakeClock.IsInstalled)
        {
            Console.WriteLine(FakeClock.NotInstalled);
            return 1;
        }

        var (folder, began) = (Directory.CreateTempSubdirectory("fleet-soak-"), Wall.Now);
        Console.WriteLine(
            $"Seed {plan.Seed}: {SoakLine.AllReaders.Count()} readers on {SoakLine.Links.Count} links, in {folder}");
        if (!SoakReport.Print(plan, await SoakRun.RunAsync(plan, folder.FullName)))
        {
            Console.WriteLine($"FAILED with --seed {plan.Seed}. The database and the log are kept in {folder}.");
            return 1;
        }

        folder.Delete(recursive: true);
        Console.WriteLine($"Passed in {(Wall.Now - began).TotalSeconds:N0} s.");
        return 0;
    }

    public static Option<int> Number(string name, int fallback, string description)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => fallback };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && token.Value.StartsWith('-'))
            {
                given.AddError($"{name} cannot be negative. Give 0 or more.");
            }
        });
        return option;
    }
}
