using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Simulator;
using Microsoft.Data.Sqlite;

namespace FleetManager.Benchmark.Soak;

/// <param name="Faults">The least number of faults, kills included.</param>
/// <param name="Steady">The least length of the last stretch, which has faults but no kills.</param>
internal sealed record SoakPlan(int Seed, int Faults, int Kills, TimeSpan Steady, TimeSpan Lag);

/// <param name="Footprints">One for each second of the last stretch.</param>
internal sealed record SoakResult(
    Truth Truth,
    Account Account,
    IReadOnlyCollection<string> Faults,
    IReadOnlyList<(long ResidentBytes, int Handles)> Footprints);

/// <summary>Tags move and faults strike throughout. First come the kills, and then one long life.</summary>
internal sealed class SoakRun(SoakPlan plan, SimulatedPlant plant, Victim victim)
{
    private const double LongestLinkRest = 8;
    private const double LongestJournalRest = 30;

    private readonly Dice _dice = new(plan.Seed);
    private readonly Saboteur _saboteur = new();

    public static async Task<SoakResult> RunAsync(SoakPlan plan, string folder)
    {
        await using var plant = SimulatedPlant.Start(SoakLine.AllReaders);
        await File.WriteAllTextAsync(Path.Combine(folder, "appsettings.json"), $"{SoakLine.Configuration(plant)}");
        await using var victim = new Victim(folder);
        await victim.Program.UntilListeningAsync();

        // The time before a channel's first sample is no gap, so nothing moves until all have had one.
        if (!await Hearing.SettlesAsync(victim.Program, Wall.Now))
        {
            throw new InvalidOperationException("The line did not come up.");
        }

        var file = new SqliteConnectionStringBuilder
        {
            DataSource = Path.Combine(folder, "data", "fleet.db"),
            Pooling = false,
        };
        await using var journal = new SqliteConnection(file.ConnectionString);
        return await new SoakRun(plan, plant, victim).SoakAsync(journal);
    }

    private async Task<SoakResult> SoakAsync(SqliteConnection journal)
    {
        using var stop = new CancellationTokenSource();
        var conveyors = Task.WhenAll(SoakLine.ChannelsOf(SoakLine.AllReaders)
            .Select((channel, lane) => Conveyor.RunAsync(plant.Head(channel), lane, _dice.Fork(), stop.Token)));
        var faults = Task.WhenAll(Harass(journal, stop.Token));

        await _saboteur.KillAsync(victim, plan.Kills, _dice.Fork());
        var footprints = await WatchLastLifeAsync();
        await stop.CancelAsync();
        await faults;
        var stays = await conveyors;
        var truth = new Truth([.. stays.SelectMany(lane => lane)], [.. _saboteur.Disturbances], Wall.Now);

        // If it does not settle, the judge names the visits and gaps that are still open.
        await Hearing.SettlesAsync(victim.Program, truth.End + SoakJudge.Doubt + plan.Lag);
        var account = await Hearing.TakeAsync(victim.Program, victim.Shown);
        return new SoakResult(truth, account, _saboteur.Caused, footprints);
    }

    private IEnumerable<Task> Harass(SqliteConnection journal, CancellationToken stop)
    {
        foreach (var link in SoakLine.Links)
        {
            Fault[] faults = [.. link.SelectMany(reader => Fault.Of(reader, plant))];
            yield return _saboteur.HarassAsync(
                faults, [.. SoakLine.ChannelsOf(link)], LongestLinkRest, victim, _dice.Fork(), stop);
        }

        // A locked journal excuses nothing: observations wait with their own times.
        yield return _saboteur.HarassAsync(
            [Fault.Locking(journal)], disturbed: [], LongestJournalRest, victim, _dice.Fork(), stop);
    }

    private async Task<List<(long, int)>> WatchLastLifeAsync()
    {
        // A new process grows while it compiles its code and fills its heap for the first time.
        await Task.Delay(plan.Steady / 2);

        List<(long, int)> footprints = [];
        using var seconds = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do
        {
            await seconds.WaitForNextTickAsync();
            footprints.Add(victim.Program.Footprint);
        }
        while (footprints.Count < plan.Steady.TotalSeconds || _saboteur.Caused.Count < plan.Faults);

        return footprints;
    }
}
