using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Soak;

/// <summary>Makes the program's clock wrong in one way after another, and sets it right each time.</summary>
internal sealed class ClockSaboteur(Victim victim, FakeClock clock, Dice dice)
{
    /// <summary>The first is a boot, which puts the program on the fake clock.</summary>
    private static readonly Mishap[] Mishaps =
    [
        new("boot in 1970", IsBoot: true, _ => new Instant(60_000_000) - Wall.Now),
        new("clock set ahead", IsBoot: false, dice => dice.Seconds(2 * 3600, 400 * 86_400)),
        new("boot at a saved time", IsBoot: true, dice => -dice.Seconds(60, 1800)),
        new("clock set back", IsBoot: false, dice => -dice.Seconds(2 * 3600, 9 * 3600)),
        new("boot with the clock ahead", IsBoot: true, dice => dice.Seconds(2 * 3600, 400 * 86_400)),
        new("boot hours behind", IsBoot: true, dice => -dice.Seconds(2 * 3600, 9 * 3600)),
    ];

    public static int Kinds => Mishaps.Length;

    public async Task<List<WrongClock>> RunAsync(int times)
    {
        List<WrongClock> caused = [];
        for (var i = 0; i < times; i++)
        {
            caused.Add(await CauseAsync(Mishaps[i % Mishaps.Length]));

            // Long enough for some parts to be stamped by a clock that is right.
            await victim.Program.UntilListeningAsync();
            await Task.Delay(dice.Seconds(10, 14));
        }

        return caused;
    }

    private async Task<WrongClock> CauseAsync(Mishap mishap)
    {
        var (from, offUntil) = (Wall.Now, (Instant?)null);
        if (mishap.IsBoot)
        {
            await victim.KillAndRestartAsync(clock, async () =>
            {
                await Task.Delay(dice.Seconds(4, 8));
                clock.Set(mishap.Error(dice));
                offUntil = Wall.Now;
            });
        }
        else
        {
            clock.Set(mishap.Error(dice));
        }

        await LetPartsPassAsync();
        if (dice.OneIn(3))
        {
            await victim.KillAndRestartAsync(clock);
            await LetPartsPassAsync();
        }

        clock.Set(TimeSpan.Zero);
        if (dice.OneIn(3))
        {
            // Before the program has noticed the step, or while it records it.
            await Task.Delay(dice.Seconds(0, 1));
            await victim.KillAndRestartAsync(clock);
        }

        return new WrongClock(mishap.Name, from, offUntil, Wall.Now);
    }

    private async Task LetPartsPassAsync()
    {
        await victim.Program.UntilListeningAsync();
        await Task.Delay(dice.Seconds(6, 10));
    }

    private sealed record Mishap(string Name, bool IsBoot, Func<Dice, TimeSpan> Error);
}
