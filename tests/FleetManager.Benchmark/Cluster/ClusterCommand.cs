using System.CommandLine;
using FleetManager.Benchmark.Soak;

namespace FleetManager.Benchmark.Cluster;

internal static class ClusterCommand
{
    public static Command Create()
    {
        var seed = SoakCommand.Number("--seed", Random.Shared.Next(), "Draws the moves.");
        var isShort = new Option<bool>("--short") { Description = "Five faults, whose times are not judged." };
        var nodes = SoakCommand.Number("--nodes", 3, "How many, from 3 to 5.").AcceptOnlyFromAmong("3", "4", "5");
        var command = new Command("cluster", "Holds the history of a cluster against the truth, as it fails.")
        {
            seed, isShort, nodes,
        };
        command.SetAction(arguments =>
            RunAsync(new(arguments.GetValue(seed), arguments.GetValue(isShort), arguments.GetValue(nodes))));
        return command;
    }

    private static async Task<int> RunAsync(ClusterPlan plan)
    {
        if (!PostgresServer.IsInstalled)
        {
            await Console.Error.WriteLineAsync(PostgresServer.NotInstalled);
            return 1;
        }

        var (folder, began) = (Directory.CreateTempSubdirectory("fleet-cluster-"), Wall.Now);
        Console.WriteLine(
            $"Seed {plan.Seed}: {SoakLine.AllReaders.Count()} readers on {plan.Nodes} nodes, in {folder}");
        if (!await PassesAsync(plan, folder.FullName))
        {
            Console.WriteLine($"FAILED with --seed {plan.Seed}. Each node's log is kept in {folder}.");
            return 1;
        }

        folder.Delete(recursive: true);
        Console.WriteLine($"Passed in {(Wall.Now - began).TotalSeconds:N0} s.");
        return 0;
    }

    private static async Task<bool> PassesAsync(ClusterPlan plan, string folder)
    {
        try
        {
            return Print(plan, await ClusterRun.RunAsync(plan, folder));
        }
        catch (Exception e) when (e is ClusterFailure or HttpRequestException or TimeoutException)
        {
            Ordeal.Tell(e.Message);
            return false;
        }
    }

    private static bool Print(ClusterPlan plan, ClusterResult result)
    {
        Console.WriteLine($"\n{"Fault",-40} {"Readers",7} {"New owner",10} {"Up",8} {"Limit",6}");
        foreach (var (fault, readers, moved, up, limit) in result.Takeovers)
        {
            Console.WriteLine(
                $"{fault,-40} {readers,7} {(moved is null ? "" : $"{moved.Value.TotalSeconds:N1} s"),10} "
                + $"{up.TotalSeconds,6:N1} s"
                + (limit is null ? "" : $" {limit.Value.TotalSeconds,4} s"));
        }

        Console.WriteLine();
        var longest = ClusterJudge.GapsOfResets(result).Max(gap => gap.To - gap.From);
        SoakReport.Line("Resets", $"the longest gap among them took {longest?.TotalSeconds:N1} s");
        var repeats = result.Delivered.Count - result.Delivered.Distinct().Count();
        SoakReport.Line("Webhook", $"{result.Delivered.Count:N0} events, of which {repeats:N0} were repeats");
        return SoakReport.PrintVerdict(
            result.Truth, result.Account, plan.Lag, ClusterJudge.Judge(result, timesCount: !plan.IsShort));
    }
}
