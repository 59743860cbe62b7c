using Akka.TestKit.Xunit2;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Testing;
using FleetManager.Tests.Support;
using Xunit.Abstractions;

namespace FleetManager.Tests.Alerts;

public class AlertKitTests(ITestOutputHelper output) : TestKit(output: output)
{
    private const string Part = "E00401004C5F494C";

    [Fact]
    public async Task A_probe_gets_the_alerts_of_its_station_once_even_if_the_journal_was_locked()
    {
        await using var line = await SimulatedLine.StartAsync(this, """
            { "Fleet": {
                "Readers": { "press": {
                    "Model": "dte104-ascii", "Address": "tcp://press.invalid", "ProbeMs": 50,
                    "Channels": { "1": { "Station": "Press" }, "2": { "Station": "Paint" } } } },
                "Routes": { "main": {
                    "Stations": ["Press", "Paint"], "Dwell": { "Press": { "MaxSeconds": 0.5 } },
                    "MaxTransitSeconds": 0.1 } }
            } }
            """);
        var press = line.Watch("Press");
        line.Head("Press").Place(Part);
        var arrival = await press.ExpectArrivalAsync(Part);

        line.LockJournal();
        var wellPastTheLimit = Instant.From(arrival.At.AddSeconds(2));
        await Eventually.PassesAsync(() => Assert.True(line.Run.Get<HistoryQueries>().AsOf > wellPastTheLimit));
        line.UnlockJournal();

        Assert.False((await press.ExpectOverdueAsync(Part)).Uncertain);
        line.Head("Press").Remove(Part);
        await press.ExpectDepartureAsync(Part);
        await press.ExpectMissingAsync(Part);
    }
}
