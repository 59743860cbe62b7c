using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain;
using FleetManager.Simulator;

namespace FleetManager.Benchmark.Soak;

/// <summary>Moves tags past a head, whether or not anybody is watching.</summary>
internal static class Conveyor
{
    /// <param name="lane">Goes into the ids, so that no other conveyor has the same tags.</param>
    /// <returns>The stays. The field is left empty.</returns>
    public static async Task<List<Stay>> RunAsync(SimulatedHead head, int lane, Dice dice, CancellationToken stop)
    {
        List<Stay> stays = [];
        while (!stop.IsCancellationRequested)
        {
            var (tag, from) = (TagId.Parse($"E004{lane:X4}{stays.Count + 1:X8}"), Wall.Now);
            head.Place(tag);
            await Wall.PassAsync(dice.OneIn(5) ? dice.Seconds(0.02, 1) : dice.Seconds(1, 8), stop);
            stays.Add(new Stay(head.Channel, tag, from, Wall.Now));

            // Now and then the next tag takes this one's place, with no empty field between them.
            if (!dice.OneIn(6))
            {
                head.Remove();
                await Wall.PassAsync(dice.Seconds(0.05, 2), stop);
            }
        }

        head.Remove();
        return stays;
    }
}
