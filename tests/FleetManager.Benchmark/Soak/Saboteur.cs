using System.Collections.Concurrent;
using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain.Lines;

namespace FleetManager.Benchmark.Soak;

/// <summary>Causes faults, and keeps count of them.</summary>
internal sealed class Saboteur
{
    private readonly ConcurrentQueue<string> _caused = new();
    private readonly ConcurrentQueue<Disturbance> _disturbances = new();

    public IReadOnlyCollection<string> Caused => _caused;

    public IReadOnlyCollection<Disturbance> Disturbances => _disturbances;

    /// <summary>Strikes one target with one fault after another, and leaves it mended.</summary>
    /// <param name="disturbed">The channels whose sight the faults may cloud.</param>
    /// <param name="longestRest">In seconds, between two faults.</param>
    public async Task HarassAsync(
        Fault[] faults, ChannelId[] disturbed, double longestRest, Victim victim, Dice dice, CancellationToken stop)
    {
        while (await Wall.PassAsync(dice.Seconds(0, longestRest), stop))
        {
            // A fault that the program sleeps through would only swell the count.
            await victim.UntilListeningAsync(stop);
            var (fault, from) = (dice.Pick(faults), Wall.Now);
            fault.Cause();
            _caused.Enqueue(fault.Name);
            if (fault.Mend is { } mend)
            {
                // Some end within the program's patience, some outlast it, and a few outlast several retries.
                await Wall.PassAsync(dice.OneIn(10) ? dice.Seconds(3, 8) : dice.Seconds(0.05, 3), stop);
                mend();
            }

            var to = Wall.Now;
            Array.ForEach(disturbed, channel => _disturbances.Enqueue(new Disturbance(channel, fault.Name, from, to)));
        }
    }

    public async Task KillAsync(Victim victim, int times, Dice dice)
    {
        for (var kill = 0; kill < times; kill++)
        {
            var whileStarting = dice.OneIn(5);
            if (!whileStarting)
            {
                await victim.Program.UntilListeningAsync();
            }

            await Task.Delay(whileStarting ? dice.Seconds(0.2, 2) : dice.Seconds(0.2, 7));
            await victim.KillAndRestartAsync();
            _caused.Enqueue("kill -9");
        }

        await victim.Program.UntilListeningAsync();
    }
}
