using FleetManager.Tests.Access;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class FlowViewTests(Browser browser)
{
    [BrowserFact]
    public async Task The_charts_count_the_parts_and_name_the_bottleneck_and_the_station_that_saw_least()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "flow");
        await tab.ExpectAsync(".empty .what", "No part was seen in this time.");

        await line.PassAsync(A, "loading", "press", "packing");
        await line.PassAsync(B, "loading", "press", "packing");
        line.Head("press").Place(C);
        await line.UnplugAsync("packing");

        await tab.ExpectAsync(
            ".headlines .card",
            "Parts an hour * 2 seen at Packing",
            $"Bottleneck {Hall.Press} busy *% of the time",
            "Work in progress 1 *",
            "Observed *% at worst, at Packing");
        await tab.ExpectAsync(".charts .card:first-child tr", "Loading * ms", $"{Hall.Press} * ms", "Packing * ms");
        await tab.ExpectAsync(".bars tr:has(.worst)", $"{Hall.Press} Bottleneck *%");
        await tab.ExpectAsync(".columns li.blind:last-child", "*, observed *% of the time");

        await tab.Field("Counted at").SelectOptionAsync(Hall.Press);
        await tab.ExpectAsync(".headlines .card:first-child", $"Parts an hour * 3 seen at {Hall.Press}");
        var columns = await tab.Page.Locator(".columns li").AllTextContentsAsync();
        Assert.Equal(3, columns.Sum(text => int.Parse(text.Split(": ")[1].Split(' ')[0], provider: null)));
    }
}
