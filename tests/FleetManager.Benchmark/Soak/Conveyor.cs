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
            var (tag, from) = (TagOf(lane, stays.Count + 1), Wall.Now);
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

    /// <summary>A conveyor that stands still, with one tag in the field until the stop.</summary>
    public static async Task<List<Stay>> StandAsync(SimulatedHead head, int lane, CancellationToken stop)
    {
        var (tag, from) = (TagOf(lane, 1), Wall.Now);
        head.Place(tag);
        await Wall.PassAsync(Timeout.InfiniteTimeSpan, stop);
        var stay = new Stay(head.Channel, tag, from, Wall.Now);
        head.Remove();
        return [stay];
    }

    private static TagId TagOf(int lane, int number) => TagId.Parse($"E004{lane:X4}{number:X8}");
}
