using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

/// <summary>A line with serials, two presses, a tester and a repair station, for the views about parts.</summary>
internal static class Works
{
    /// <summary>The tags A, B and C carry SN1, SN2 and SN3.</summary>
    public static async Task<TestLine> UpAsync()
    {
        var line = new TestLine(
            TestLine.Dte104("loading", "Loading"),
            TestLine.Dte104("press", "Press A", "Press B"),
            TestLine.Dte104("leak", "Leak", "Repair"),
            TestLine.Dte104("unload", "Unload"));
        var route = new Route("main", ["Loading", "Press A", "Press B", "Leak", "Unload"])
        {
            Alternatives = ["Press B"],
            Results = ["Leak"],
            Rework = [new("Leak", ["Repair"], "Leak", Max: 2)],
        };
        line.Plan = line.Plan with { Routes = [route], Parts = new PartSetup { HasSerials = true } };
        await line.UpAsync();
        await line.Api.PostAsync("labels", $"tag,label\n{A},SN1\n{B},SN2\n{C},SN3");
        return line;
    }

    /// <summary>Opens a dialog, gives a reason, and waits until the dialog has gone.</summary>
    public static async Task StateAsync(this Tab tab, string button, string reason, string verb)
    {
        await tab.PressAsync(button);
        await tab.Field("Reason").FillAsync(reason);
        await tab.PressAsync(verb);
        await tab.ExpectAsync("dialog");
    }

    /// <summary>The screen as it stands meets the accessibility rules in both themes, and fits a phone.</summary>
    public static async Task AuditAsync(this Tab tab)
    {
        foreach (var (width, theme) in new[] { (360, ColorScheme.Dark), (1440, ColorScheme.Light) })
        {
            await tab.Page.SetViewportSizeAsync(width, 900);
            await tab.Page.EmulateMediaAsync(new() { ColorScheme = theme });
            await Eventually.PassesAsync(async () =>
            {
                var found = await tab.Page.RunAxe(new() { ResultTypes = [ResultType.Violations], Iframes = false });
                Assert.True(
                    found.Violations is [],
                    string.Join('\n', found.Violations.Select(rule => $"{theme} {rule.Id}: {rule.Nodes[0].Html}")));
            });
            Assert.Equal(width, await tab.Page.EvaluateAsync<int>("document.body.scrollWidth"));
        }
    }
}
