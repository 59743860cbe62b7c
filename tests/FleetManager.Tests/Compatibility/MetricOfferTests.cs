using System.Text.RegularExpressions;
using FleetManager.Tests.Outputs;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Compatibility;

/// <summary>The first promise, for the metrics that appear only once a line has an output or gives a permit.</summary>
public sealed class MetricOfferTests
{
    [Fact]
    public async Task Those_of_outputs_and_permits_keep_their_names_and_labels()
    {
        using var hook = new Hook();
        await using var line = new TestLine(TestLine.Dte104("press", "Press"));
        await line.FeedAsync(hook.Settings);

        await Eventually.PassesAsync(async () =>
        {
            await line.Api.PostAsync("stations/Press/permit", new { });
            var series = (await line.Api.Http.GetStringAsync("/metrics")).Split('\n')
                .Where(row => Regex.IsMatch(row, "^fleet_(output|permit)"))
                .Select(row => Regex.Replace(row[..row.LastIndexOf(' ')], @"=""[^""]*""|\{\}", ""));

            Ledger.AssertKept("metrics-on-use", series);
        });
    }
}
