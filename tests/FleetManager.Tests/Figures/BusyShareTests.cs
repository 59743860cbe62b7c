using FleetManager.Actors;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Figures;

public sealed class BusyShareTests
{
    [Theory]
    [InlineData(ChannelMode.Input, "1")]
    [InlineData(ChannelMode.Output, "1")]
    [InlineData(ChannelMode.Rfid, "0.5")]
    public async Task Only_a_head_counts_as_idle_beside_one_that_holds_a_part(ChannelMode mode, string busyShare)
    {
        var unit = TestLine.Dte104("Cell", "Press");
        var other = new ChannelPlan(3, "Press", TimeSpan.Zero) { Mode = mode };
        await using var line = await TestLine.UpAsync(unit with { Channels = unit.Channels.Add(other) });

        await line.Api.UntilAsync("tag.arrived", () => line.Head("Cell").Place(A));

        var arrivedAt = (await line.Api.ListAsync("visits")).Single().Text("arrivedAt");
        await line.Api.ExpectAsync($"stats?from={arrivedAt}", "station busyShare", $"Press {busyShare}");
    }
}
