using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Tests.Access;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class DropoutRankingTests(Browser browser)
{
    [BrowserFact]
    public async Task A_head_that_has_got_worse_comes_before_one_that_was_always_so()
    {
        var (press, paint) = (RecordedLine.AssignmentAt("Press"), RecordedLine.AssignmentAt("Paint", "paint"));
        await using var past = new RecordedLine(Provider.Sqlite, press, paint) { Hold = Ms(20) };
        past.Start(press, paint);
        var now = Instant.From(DateTimeOffset.UtcNow);
        for (var n = 0; n < 24; n++)
        {
            var at = now - TimeSpan.FromHours(n < 20 ? 60 - n : 30 - n);
            past.Flicker(press, at, TagId.Parse($"{n:X4}"), dropouts: 5);
            past.Flicker(paint, at, TagId.Parse($"{n + 99:X4}"), dropouts: n < 20 ? 0 : 2);
        }

        past.Database.Dispose();
        await using var line = new TestLine(TestLine.Dte104("press", "Press"), TestLine.Dte104("paint", "Paint"));
        line.Address = past.Address;
        await line.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers");

        await tab.ExpectAsync(".summary .badge", "1 head with rising dropouts");
        await tab.ExpectAsync(
            ".dropouts tbody tr",
            "paint/1 Paint Rising On 4 tags: * 200 8 in 4 visits 0 0 in 20 visits",
            "press/1 Press No clear rise 500 20 in 4 visits 500 100 in 20 visits");
        await tab.Field("Dropouts in the").SelectOptionAsync("1h");
        await tab.ExpectAsync(".dropouts .loaded", "No visit that has ended had a dropout in this time.");
    }
}
