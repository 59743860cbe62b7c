using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>Moves tags along the routes, past the plant's heads. The same seed gives the same moves.</summary>
public sealed class MovingLine(SimulatedPlant plant, IReadOnlyList<Route> routes)
{
    public int Seed { get; init; } = 1;

    /// <summary>Divides every dwell and transit time.</summary>
    public double Speed { get; init; } = 1;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>What the line will do, in order of time. It has no end, unless no head serves a station.</summary>
    public IEnumerable<TagMove> Moves()
    {
        // A schedule is used up as it is read, so each enumeration needs its own.
        foreach (var move in new LineSchedule(plant.HeadsByStation, routes, new Random(Seed)).Moves())
        {
            yield return move;
        }
    }

    /// <summary>Runs until cancelled, whether or not a host is connected, as a real line does.</summary>
    /// <param name="moved">Called after each move.</param>
    /// <exception cref="SimulatorException">The speed is not above 0.</exception>
    public async Task RunAsync(Action<TagMove>? moved, CancellationToken cancel)
    {
        var pace = new Pace(Time, Speed);
        foreach (var move in Moves())
        {
            await pace.UntilScheduledAsync(move.At, cancel).ConfigureAwait(false);
            var head = plant.Head(move.Channel);
            if (move.Arrives)
            {
                head.Place(move.Tag);
            }
            else
            {
                head.Remove();
            }

            moved?.Invoke(move);
        }

        await Task.Delay(Timeout.Infinite, cancel);
    }
}
