using FleetManager.Domain.Lines;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Exports;

public class UnknownNameTests
{
    [Fact]
    public async Task A_recall_list_that_is_empty_for_a_misspelt_name_says_so()
    {
        await using var line = new TestLine(TestLine.Dte104("press", "Press", "Paint"));
        line.Plan = line.Plan with { Routes = [new Route("main", ["Press", "Paint"])] };
        await line.UpAsync();

        Assert.Contains("'paint' now. Case counts: write 'Paint'.", await WarnedAsync("export --station paint"));
        Assert.Contains("no station 'Oven' now. It has Press, Paint.", await WarnedAsync("gaps --station Oven"));
        Assert.Contains("no route 'side' now. It has main.", await WarnedAsync("deviations --route side"));
        Assert.Contains("no reader 'oven' now. It has press.", await WarnedAsync("visits --reader oven --json"));
        Assert.Equal("", await WarnedAsync("visits --station Paint --reader PRESS"));

        async Task<string> WarnedAsync(string command)
        {
            var result = await Invocation.RunAsync([.. command.Split(' '), "--url", $"{line.Api.Http.BaseAddress}"]);
            Assert.Equal(0, result.Exit);
            return result.Error;
        }
    }
}
