using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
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
            "Parts per observed hour * 2 seen at Packing",
            $"Bottleneck {Hall.Press} busy *% of the observed time",
            "Work in progress 1 *",
            "Observed *% at worst, at Packing");
        await tab.ExpectAsync(Rows("Dwell"), "Loading * ms", $"{Hall.Press} * ms", "Packing * ms");
        await tab.ExpectAsync(".bars tr:has(.worst)", $"{Hall.Press} Bottleneck *%");
        await tab.ExpectAsync(".columns li.blind:last-child", "*, observed *% of the time");

        await tab.Field("Counted at").SelectOptionAsync(Hall.Press);
        await tab.ExpectAsync(".headlines .card:first-child", $"Parts per * 3 seen at {Hall.Press}");
        var columns = await tab.Page.Locator(".columns li").AllTextContentsAsync();
        Assert.Equal(3, columns.Sum(text => int.Parse(text.Split(": ")[1].Split(' ')[0], provider: null)));
    }

    [BrowserFact]
    public async Task Each_route_has_its_own_parts_yield_queues_and_shifts_and_a_past_range_has_the_routes_of_then()
    {
        await using var line = await Workshop.UpAsync();
        await line.PassAsync(A, "loading", "left");
        await line.Api.PostAsync($"parts/{A}/results", new { station = "Left", passed = false });
        await line.PassAsync(B, "loading", "right");
        await line.PassAsync(TagId.Parse("E00401"), "loading");
        await line.PassAsync(C, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "flow");

        await tab.ExpectAsync(
            ".headlines .card",
            "Parts per observed hour * 2 seen at Left or Right",
            "First-pass yield 0% at worst, at Left",
            "Bottleneck *",
            "Work in progress 2 parts on main",
            "Observed *");
        await tab.ExpectAsync(Rows("Waiting"), "Loading 0 parts", "Left or Right 1 part", "Repair 1 part");
        await tab.ExpectAsync(Rows("First-pass yield"), "Left 0% of 1");
        await tab.ExpectAsync(Rows("Output by shift"), "whole day * 2 0% *");

        await tab.GoAsync("flow?route=side&station=Loading");
        await tab.ExpectAsync(".headlines .card:first-child", "Parts per observed hour * 1 seen at Loading");

        var then = (await line.Api.GetAsync("line")).Text("now");
        await line.StopAsync();
        line.Plan = line.Plan with { Routes = [new Route("new", ["Repair", "Loading"])] };
        await line.UpAsync();
        await using var later = await browser.OpenAsync(line.Url(), $"flow?to={then}");
        await later.ExpectAsync(Rows("Observed"), "Loading *", "Left *", "Right *", "Repair *");
        await later.GoAsync($"flow?to={then}&route=new");
        await later.ExpectAsync(".empty .what", "There was no route new in this time.");
    }

    private static string Rows(string card) => $".card:has(> h2:text-is('{card}')) tbody tr";
}
