using FleetManager.Http.Access;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class ConnectionTests(Browser browser)
{
    [BrowserFact]
    public async Task A_stopped_program_makes_the_page_stale_and_it_resumes_by_itself()
    {
        await using var line = await Hall.UpAsync();
        line.Head("loading").Place(A);
        using var network = new Relay(line.Url());
        await using var tab = await browser.OpenAsync(network.Url);
        await tab.ExpectAsync(".station .part-name", "…4C5F494C");

        await line.StopAsync();
        await tab.ExpectAsync(".banner", "Connection lost. What you see is stale: it is from *");
        await tab.ExpectAsync("main.stale .station .part-name", "…4C5F494C");

        line.Head("loading").Place(B);
        await line.StartAsync();
        network.LeadTo(line.Url());
        await tab.ExpectAsync("main:not(.stale) .station .part-name", "…39BB7F79");
        await tab.ExpectAsync(".banner");
    }

    [BrowserFact]
    public async Task A_network_that_falls_silent_is_noticed_too_and_a_list_is_loaded_anew_afterwards()
    {
        await using var line = await Hall.UpAsync();
        using var network = new Relay(line.Url());
        await using var tab = await browser.OpenAsync(network.Url, "history");
        await tab.ExpectAsync(".empty .what", "No visits match.");

        network.IsSilent = true;
        await tab.ExpectAsync("header .badge", "Stale");
        await line.PassAsync(A, "loading");
        network.IsSilent = false;

        await tab.ExpectAsync("td[data-name=Part]", A.Hex);
        await tab.ExpectAsync("header .badge", "Connected");
    }

    [BrowserFact]
    public async Task A_key_is_asked_for_never_stands_in_a_URL_and_is_asked_for_again_once_removed()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        line.Lock();
        await using var tab = await browser.OpenAsync(line.Url(), "history?station=Loading");

        await SignInAsync(tab, "a-guess");
        await tab.ExpectAsync(".notice", "This key is not known. *");
        await SignInAsync(tab, Keys.Viewer);
        await tab.ExpectAsync("td[data-name=Part]", A.Hex);
        await tab.Page.ReloadAsync();
        await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("Excel"));
        Assert.All(tab.Requests.Append(tab.Page.Url), url => Assert.DoesNotMatch(Keys.Viewer, url));
        Assert.Equal(0, await tab.Page.EvaluateAsync<int>("localStorage.length"));

        line.Get<KeyRing>().Replace([Keys.Chief]);
        await tab.ExpectAsync("h1", "Sign in");
    }

    [BrowserFact]
    public async Task Each_role_is_shown_only_what_it_may_do()
    {
        await using var line = await TestLine.UpAsync(TestLine.Sygole("paint", 1, "Paint"));
        line.Lock();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");

        await SignInAsync(tab, Keys.Viewer);
        await tab.ExpectAsync("main h2", "Tag memory", "Commands", "Outages");
        await tab.ExpectAsync(".card:has(.panes) button", "Read");
        await tab.FollowAsync("History");
        await tab.ExpectAsync("main .tabs a", "Visits", "Deviations", "Alerts");
        await tab.Page.GoBackAsync();

        await tab.PressAsync("Sign out");
        await SignInAsync(tab, Keys.Operator);
        await tab.ExpectAsync("main h2", "Tag memory", "Commands", "Output", "Outages", "Wire trace");
        await tab.ExpectAsync(".card:has(.panes) button", "Read", "Write…");
        await tab.ExpectAsync("option[value=erase]");

        await tab.PressAsync("Sign out");
        await SignInAsync(tab, Keys.Admin);
        await tab.ExpectAsync("option[value=erase]", "erase");
    }

    [BrowserFact]
    public async Task Signing_out_signs_out_the_other_tabs()
    {
        await using var line = await Hall.UpAsync();
        line.Lock();
        await using var tab = await browser.OpenAsync(line.Url());
        await SignInAsync(tab, Keys.Viewer);
        var other = new Tab(await tab.Page.Context.NewPageAsync(), line.Url());
        await other.GoAsync("line");
        await SignInAsync(other, Keys.Admin);
        await other.ExpectAsync("h1", "The line now");

        await tab.PressAsync("Sign out");

        await other.ExpectAsync("h1", "Sign in");
        await other.Page.ReloadAsync();
        await other.ExpectAsync("h1", "Sign in");
    }

    [BrowserFact]
    public async Task When_the_last_key_is_removed_an_open_page_warns_and_gains_nothing_unasked()
    {
        await using var line = await TestLine.UpAsync(TestLine.Sygole("paint", 1, "Paint"));
        line.Lock();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");
        await SignInAsync(tab, Keys.Viewer);
        await tab.ExpectAsync(".card:has(.panes) button", "Read");

        line.Get<KeyRing>().Replace([]);
        await tab.SkipAsync(TimeSpan.FromSeconds(5));
        await tab.ExpectAsync(".banner.bad", "This line has no keys any more. *");
        await tab.ExpectAsync(".card:has(.panes) button", "Read");

        await tab.PressAsync("Go on as an admin");
        await tab.ExpectAsync(".card:has(.panes) button", "Read", "Write…");
        await tab.ExpectAsync(".banner");
    }

    private static async Task SignInAsync(Tab tab, string key)
    {
        await tab.Field("Key").FillAsync(key);
        await tab.Page.Keyboard.PressAsync("Enter");
    }
}
