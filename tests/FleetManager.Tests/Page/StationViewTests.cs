using FleetManager.Cli.Demo;
using FleetManager.Tests.Access;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class StationViewTests(Browser browser)
{
    private const string Signal = ".signal";

    [BrowserFact]
    public async Task The_screen_follows_the_part_in_front_of_it_and_journals_only_what_is_asked_for()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press");
        await line.PassAsync(B, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "station");
        await tab.FollowAsync("Leak");
        await tab.ExpectAsync(Signal, "No part");

        line.Head("leak").Place(B);
        await tab.ExpectAsync(Signal, "SN2 Refused The part has not passed Press A or Press B.");
        await tab.AuditAsync();
        line.Head("leak").Remove();
        line.Head("leak").Place(A);
        await tab.ExpectAsync(Signal, "SN1 Allowed");
        await tab.AuditAsync();
        Assert.Empty(await line.Api.ListAsync("events?type=permit.decided"));

        await tab.PressAsync("Ask for the permit");
        await tab.PressAsync("Ask");
        await tab.ExpectAsync("tbody tr", "* SN1 Was allowed");
        await tab.PressAsync("Report a result");
        await tab.Field("Result").SelectOptionAsync("Passed");
        await tab.PressAsync("Report it");
        await tab.ExpectAsync(Signal, "SN1 Done The part has passed at Leak already. Do not work it again.");

        line.Head("leak").Unplug();
        await tab.ExpectAsync(Signal, "Blind Leak cannot see. Hold the part.");
    }

    [BrowserFact]
    public async Task Allowed_goes_when_its_answer_is_old_although_the_connection_lives_and_comes_back_by_itself()
    {
        const string Preview = "**/permit";
        await using var line = await Works.UpAsync();
        line.Head("loading").Place(A);
        await using var tab = await browser.OpenAsync(line.Url(), "station?name=Loading");
        await tab.ExpectAsync(Signal, "SN1 Allowed");

        await tab.Page.RouteAsync(Preview, _ => { });
        await tab.ExpectAsync(Signal, "No answer Begin no work. *");
        await tab.Page.UnrouteAsync(Preview);
        await tab.ExpectAsync(Signal, "SN1 Allowed");

        await line.Api.PostAsync("quarantines", """{ "reason": "Runs", "parts": ["SN1"] }""");
        await tab.ExpectAsync(Signal, "SN1 Refused The part is quarantined: Runs");
    }

    [BrowserFact]
    public async Task The_demo_leads_from_a_power_cut_to_a_recall_and_a_refused_part()
    {
        await using var demo = await DemoRun.StartAsync();
        await using var tab = await browser.OpenAsync(demo.Url);
        Task GoOnAsync(string text) => tab.Page.Locator($".tour :is(a, button):has-text('{text}')").ClickAsync();
        await tab.Page.Locator(".station.busy", new() { HasText = "Bolting" }).WaitForAsync();

        await GoOnAsync("reader off");
        await GoOnAsync("Recall the parts");
        await tab.Page.Locator("h2:has-text('possible part')").WaitForAsync();
        await GoOnAsync("refuse them");
        await tab.Page.Locator(":is(.signal, tr):has-text('refused'):has-text('not seen at Press')").First
            .WaitForAsync();
        await GoOnAsync("on again");

        await tab.ExpectAsync(".tour");
    }
}
