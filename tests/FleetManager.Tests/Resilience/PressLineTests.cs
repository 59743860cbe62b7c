using Akka.TestKit.Xunit2;
using FleetManager.Testing;
using Xunit.Abstractions;

namespace FleetManager.Tests.Resilience;

public class PressLineTests(ITestOutputHelper output) : TestKit(output: output)
{
    private const string Part = "E00401004C5F494C";

    [Fact]
    public async Task A_part_that_leaves_during_a_power_cut_is_not_said_to_have_been_seen()
    {
        await using var line = await SimulatedLine.StartAsync(this, """
            { "Fleet": { "Readers": {
                "press": { "Model": "dte104-ascii", "Address": "tcp://press.invalid", "Station": "Press" }
            } } }
            """);
        var press = line.Watch("Press");
        line.Head("Press").Place(Part);
        await press.ExpectArrivalAsync(Part);

        line.Reader("press").PowerOff();
        await press.ExpectDownAsync("unreachable");
        line.Head("Press").Remove(Part);
        line.Reader("press").PowerOn();

        await press.ExpectDepartureAsync(Part);
        await press.ExpectUpAsync();
        var visit = Assert.Single(await line.VisitsAsync());
        var gap = Assert.Single(await line.GapsAsync());
        Assert.True(visit.DepartureInferred);
        Assert.Equal(gap.From, visit.DepartedAt);
    }
}
