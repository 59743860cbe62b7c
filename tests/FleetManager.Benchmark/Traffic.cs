using System.Diagnostics;
using FleetManager.Domain;
using FleetManager.Simulator;

namespace FleetManager.Benchmark;

/// <summary>At a steady rate, heads at random gain a new tag or lose the one that they have.</summary>
internal sealed class Traffic
{
    private readonly IReadOnlyList<SimulatedHead> _heads;
    private readonly Task<int> _moving;
    private volatile bool _isOver;

    public Traffic(IEnumerable<SimulatedHead> heads, int eventsASecond)
    {
        _heads = [.. heads];
        _moving = MoveAsync(eventsASecond);
    }

    /// <summary>Leaves every head empty.</summary>
    /// <returns>The visits that it has made.</returns>
    public async Task<int> StopAsync()
    {
        _isOver = true;
        var visits = await _moving;
        foreach (var head in _heads)
        {
            head.Remove();
        }

        return visits;
    }

    private async Task<int> MoveAsync(int eventsASecond)
    {
        var (random, clock, moves, visits) = (new Random(1), Stopwatch.StartNew(), 0L, 0);
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(1));
        while (await ticks.WaitForNextTickAsync() && !_isOver)
        {
            for (; moves < clock.Elapsed.TotalSeconds * eventsASecond; moves++)
            {
                var head = _heads[random.Next(_heads.Count)];
                if (head.Tag is null)
                {
                    head.Place(TagId.Parse($"E006{random.NextInt64(1L << 48):X12}"));
                    visits++;
                }
                else
                {
                    head.Remove();
                }
            }
        }

        return visits;
    }
}
