using System.Text;
using FleetManager.Tests.Access;
using FleetManager.Tests.Sealing;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class DataViewTests(Browser browser)
{
    [BrowserFact]
    public async Task Old_history_is_checked_imported_and_withdrawn_and_the_digest_is_shown()
    {
        await using var line = await Hall.UpAsync();
        var block = line.Database.Journal.SealAll().Single();
        await using var tab = await browser.OpenAsync(line.Url(), "data");
        await tab.ExpectAsync(".digest", block.Digest);
        await tab.Field("Source").FillAsync("<i>old</i>");

        await CheckAsync(tab, "then");
        await tab.ExpectAsync("td[data-name=Row]", "2");
        await CheckAsync(tab, "2019-03-01 08:00:00");
        await tab.ExpectAsync(".understood td[data-name=Arrived]", "*2019*08:00:00*");
        await tab.Field("Time zone").FillAsync("UTC");
        await tab.ExpectAsync(".understood");
        await tab.PressAsync("Check");
        await tab.PressAsync("Import 1 visit");

        await tab.ExpectAsync("td[data-name=Source]", "<i>old</i>");
        await line.Api.ExpectAsync("visits?station=Paint", "arrivedAt", "2019-03-01T08:00:00.000000Z");
        await tab.PressAsync("Withdraw <i>old</i>");
        await tab.PressAsync("Withdraw");
        await tab.ExpectAsync("td[data-name=State]", "Withdrawn*");
        await line.Api.ExpectAsync("visits?station=Paint", "arrivedAt");
    }

    private static async Task CheckAsync(Tab tab, string time)
    {
        var content = Encoding.UTF8.GetBytes($"time,station,tag\n{time},Paint,{A}\n");
        await tab.Field("File").SetInputFilesAsync(
            new FilePayload { Name = "reads.csv", MimeType = "text/csv", Buffer = content });
        await tab.PressAsync("Check");
    }
}
