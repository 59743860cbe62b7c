using System.Text.Json.Nodes;
using FleetManager.Tests.Access;
using FleetManager.Tests.Cli;
using Microsoft.Playwright;

namespace FleetManager.Tests.Page;

/// <summary>A lone node's replies are dressed as a cluster's on their way to the page.</summary>
[Collection(nameof(Browser))]
public class NodesCardTests(Browser browser)
{
    private const string Owners = "tr:has([data-name=Reader]) [data-name=Node]";

    [BrowserFact]
    public async Task A_cluster_shows_its_nodes_and_who_owns_what()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url());
        await tab.Page.RouteAsync(
            "**/api/v1/nodes*",
            route => route.FulfillAsync(new() { Body = NodeStatusTests.Nodes, ContentType = "application/json" }));
        var readers = await line.Api.GetAsync("readers");
        var items = readers["items"]!.AsArray().ToDictionary(item => (string)item!["name"]!, item => item!);
        (items["spare"]["node"], items["spare"]["pinnedTo"]) = ("a", "c");
        (items["press"]["node"], items["press"]["pinnedTo"]) = ("a", "a");
        items["packing"]["node"] = "b";
        await tab.Page.RouteAsync("**/api/v1/readers?*", route => ReplyAsync(route, readers));
        await tab.Page.RouteAsync("**/api/v1/readers/spare", route => ReplyAsync(route, items["spare"]));

        await tab.GoAsync("readers");
        await tab.ExpectAsync(
            "tr:has([data-name=Owns])",
            "a 10.0.0.1:4053 Up since * 2 readers 0.2.0 +3 ms Oldest: *",
            "b 10.0.0.2:4053 Unreachable since * 1 reader <b> −2.5 s Its file describes another line",
            "c Away No reader");
        await tab.ExpectAsync(Owners, "a pinned to c", "b", "a pinned", "None");

        await tab.FollowAsync("2 readers");
        await tab.ExpectAsync("td[data-name=Reader]", "spare", "press");

        await tab.FollowAsync("spare");
        await tab.ExpectAsync(".facts div:has(dt:text-is('Node')) dd", "a pinned to c");
    }

    [BrowserFact]
    public async Task A_lone_node_shows_nothing_of_a_cluster()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers");

        await tab.ExpectAsync("td[data-name=Reader]", "spare", "packing", "press", "loading");
        await tab.ExpectAsync("main :text('Node')");

        await tab.FollowAsync("press");
        await tab.ExpectAsync(".facts dt", "Model", "Address", "Since");
    }

    private static Task ReplyAsync(IRoute route, JsonNode body) =>
        route.FulfillAsync(new() { Body = body.ToJsonString(), ContentType = "application/json" });
}
