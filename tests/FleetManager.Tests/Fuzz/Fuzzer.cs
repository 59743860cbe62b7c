using System.Diagnostics;
using System.Globalization;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Fuzz;

/// <summary>
/// Runs rounds, each from a seed of its own. <c>FUZZ_SCALE</c> multiplies their number, and <c>FUZZ_SEED</c> is the
/// first one's seed.
/// </summary>
internal static class Fuzzer
{
    private const int MostBytesInARound = 64 << 20;
    private const int InputsShown = 4;
    private const int LongestShown = 3000;

    /// <summary>A round must not throw, hang, or allocate out of all proportion to its input.</summary>
    public static Task RunAsync(int rounds, Action<Mutator> round) => RunAsync(rounds, mutator =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        round(mutator);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesInARound);
        return Task.CompletedTask;
    });

    /// <summary>Goes on after a failure, and shows the first round that failed at each place in the code.</summary>
    public static async Task RunAsync(int rounds, Func<Mutator, Task> round)
    {
        var failures = new Dictionary<string, string>();
        var mutator = new Mutator(0);
        var seed = 0;
        var running = Task.Run(async () =>
        {
            foreach (var next in Enumerable.Range(Setting("FUZZ_SEED"), rounds * Setting("FUZZ_SCALE")))
            {
                (seed, mutator) = (next, new Mutator(next));
                try
                {
                    await round(mutator);
                }
                catch (Exception e)
                {
                    failures.TryAdd(PlaceOf(e), Describe(e.ToString()));
                }
            }
        });

        for (var seen = seed; await Task.WhenAny(running, Task.Delay(Eventually.Limit)) != running; seen = seed)
        {
            if (seed == seen)
            {
                Assert.Fail(Describe("The round does not end."));
            }
        }

        await running;
        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));

        string Describe(string failure) =>
            $"FUZZ_SEED={seed}, whose last inputs were:\n"
            + string.Join('\n', mutator.Inputs.TakeLast(InputsShown).Append(failure).Select(Cut));
    }

    /// <summary>Runs a parser that may refuse its input, but only in this way.</summary>
    public static void MayRefuse<TException>(Action parse)
        where TException : Exception
    {
        try
        {
            parse();
        }
        catch (TException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }
    }

    private static string PlaceOf(Exception e) =>
        $"{e.GetType()} {string.Join(' ', new StackTrace(e).GetFrames().Take(6).Select(frame => frame.GetMethod()))}";

    private static string Cut(string text) => text.Length > LongestShown ? $"{text[..LongestShown]}..." : text;

    private static int Setting(string name) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);
}
