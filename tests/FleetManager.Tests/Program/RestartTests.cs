using FleetManager.Actors;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>What the history says after an orderly stop, and after a change of the configuration.</summary>
public class RestartTests
{
    private const string Ends = "tag station arrival departure";

    [Fact]
    public async Task The_time_between_two_runs_is_a_gap_across_which_visits_are_reconciled()
    {
        await using var line = await UpAsync(Dte104("press", "Stays", "Leaves", "Comes"));
        line.Head("press", 1).Place(A);
        line.Head("press", 2).Place(B);
        await line.Api.ExpectAsync("visits", "tag", $"{A}", $"{B}");
        var before = await line.Api.ListAsync("events");

        await line.StopAsync();
        line.Head("press", 2).Remove();
        line.Head("press", 3).Place(C);
        await line.UpAsync();

        await line.Api.ExpectAsync(
            "visits", Ends, $"{A} Stays seen -", $"{B} Leaves seen inferred", $"{C} Comes inferred -");
        var gaps = await line.Api.ListAsync("gaps");
        Assert.Equal(
            Enumerable.Repeat("stopped the program was stopped", 3), gaps.Select(gap => gap.Show("reason detail")));
        var stayed = gaps.Single(gap => gap.Text("station") == "Stays");
        Assert.Equal(
            Math.Round((stayed.Time("to") - stayed.Time("from")).TotalMilliseconds),
            (await line.Api.ListAsync("visits"))[0]["unobservedMs"]!.GetValue<double>());
        Assert.Equal(
            before.Select(e => e.ToJsonString()),
            (await line.Api.ListAsync("events")).Take(before.Count).Select(e => e.ToJsonString()));
    }

    [Fact]
    public async Task Removing_or_reassigning_a_channel_closes_its_visits_and_renaming_a_reader_in_case_does_not()
    {
        await using var line = await UpAsync(Dte104("press", "Kept", "Moved", "Removed"));
        line.Head("press", 1).Place(A);
        line.Head("press", 2).Place(B);
        line.Head("press", 3).Place(C);
        await line.Api.ExpectAsync("visits", "tag", $"{A}", $"{B}", $"{C}");

        await RestartAsync(line, reader => Dte104("PRESS", "Kept", "Elsewhere") with { Address = reader.Address });

        await line.Api.ExpectAsync(
            "visits?reader=press",
            Ends,
            $"{A} Kept seen -",
            $"{B} Moved seen inferred",
            $"{C} Removed seen inferred",
            $"{B} Elsewhere inferred -");
        await line.Api.ExpectAsync("stations", "name observed", "Kept true", "Elsewhere true");
        Assert.All(await line.Api.ListAsync("gaps"), gap => Assert.NotNull(gap.Text("to")));
    }

    [Fact]
    public async Task A_disabled_reader_is_in_a_gap_and_keeps_its_last_known_tags()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");

        await RestartAsync(line, reader => reader with { Enabled = false });

        await line.Api.ExpectAsync("gaps", "reason", "stopped", "disabled");
        Assert.Equal("Press true", (await line.Api.GetAsync($"tags/{A}")).Show("station uncertain"));
        await line.Api.ExpectAsync("readers", "state error", "offline disabled in the configuration");
    }

    private static async Task RestartAsync(TestLine line, Func<ReaderPlan, ReaderPlan> change)
    {
        await line.StopAsync();
        line.Plan = line.Plan with { Readers = [change(line.Plan.Readers[0])] };
        await line.StartAsync();
    }
}
