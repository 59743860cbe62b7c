using System.CommandLine;
using Microsoft.Playwright;

namespace FleetManager.Benchmark.Page;

/// <summary>The README's picture: the demo, once a part has skipped a station and another is unconfirmed.</summary>
internal static class Screenshot
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { DefaultValueFactory = _ => "docs/line.png" };
        var command = new Command("screenshot", "Takes the README's picture of the page.") { file };
        command.SetAction(async arguments =>
        {
            var folder = Directory.CreateTempSubdirectory("fleet-screenshot-");
            try
            {
                await using var demo = new ProgramProcess(folder.FullName, ["demo", "--urls", "http://127.0.0.1:0"]);
                await demo.UntilListeningAsync();
                await TakeAsync(demo, arguments.GetRequiredValue(file));
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command;
    }

    private static async Task TakeAsync(ProgramProcess demo, string path)
    {
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(1760, 1040);
        Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();
        Task UntilShownAsync(string kind) =>
            page.Locator(".latest .badge", new() { HasText = kind }).First.WaitForAsync();

        await page.GotoAsync(new Uri(demo.Api.BaseAddress!, "/").ToString());
        await page.Locator(".station.busy", new() { HasText = "Bolting" }).WaitForAsync();
        await PressAsync("Send a part past");
        await page.GetByText("without passing Press").First.WaitForAsync();

        // Another part passes Press first, so that the gap cannot excuse the one that skipped it.
        var pressing = page.Locator(".station.busy", new() { HasText = "Press" });
        await pressing.WaitForAsync();
        await pressing.WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await PressAsync("Cut the power");
        await UntilShownAsync("Gap");

        // The buttons' answers would push the deviations out of the picture.
        await page.ReloadAsync();
        await page.Locator(".station.blind").WaitForAsync();
        await UntilShownAsync("Unconfirmed");
        await page.Mouse.MoveAsync(0, 0);
        await page.ScreenshotAsync(new() { Path = path });
    }
}
