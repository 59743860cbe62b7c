using System.Text.Json.Nodes;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Exports.Exported;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Exports;

public class EpcisExportTests
{
    [Fact]
    public async Task Arrivals_and_departures_are_events_that_say_what_was_not_seen()
    {
        var events = await EventsAsync(
            Plain with { Departure = Certainty.Inferred, DepartedBefore = T(9000), Uncertain = true },
            Plain with { DepartedAt = null, Departure = null });

        Assert.Equal(
            [
                "arriving 2026-03-02T12:00:00.000000Z +01:00 seen true -",
                "departing 2026-03-02T12:00:01.500000Z +01:00 inferred true 2026-03-02T12:00:09.000000Z",
                "arriving 2026-03-02T12:00:00.000000Z +01:00 seen - -",
            ],
            events.Select(item => item.Show(
                "bizStep eventTime eventTimeZoneOffset fleet:certainty fleet:uncertain fleet:departedBefore")));
    }

    [Theory]
    [InlineData(
        "3074257BF7194E4000001A85", "漆:1", "urn:epc:id:sgtin:0614141.812345.6789", "station:Hall%201:%E6%BC%86%3A1")]
    [InlineData("00A1", null, "urn:fleetmanager:tag:00A1", "channel:Hall%201:booth:2")]
    public async Task Every_tag_and_read_point_is_a_URI(string tag, string? station, string epc, string readPoint)
    {
        var arrival = (await EventsAsync(Plain with { Tag = tag, Station = station }))[0];

        Assert.Equal(epc, arrival["epcList"]!.AsArray().Single()!.ToString());
        Assert.Equal($"urn:fleetmanager:{readPoint}", arrival["readPoint"]!.Text("id"));
    }

    [Fact]
    public async Task An_event_keeps_its_id_when_its_visit_ends_or_gets_a_label()
    {
        var early = await EventsAsync(Plain with { DepartedAt = null, Departure = null });
        var later = await EventsAsync(Plain with { Label = "SN-1" }, Plain with { VisitId = 8192 });

        Assert.Equal("urn:uuid:11ed0a0a-feb5-8cf3-aa11-340d7ea4aa28", early[0].Text("eventID"));
        Assert.Equal(early[0].Text("eventID"), later[0].Text("eventID"));
        Assert.Distinct(later.Select(item => item.Text("eventID")));
    }

    private static async Task<List<JsonNode>> EventsAsync(params Visit[] visits) =>
    [
        .. JsonNode.Parse(await As(ExportFormat.Epcis).OfAsync(visits))!["epcisBody"]!["eventList"]!
            .AsArray().OfType<JsonNode>(),
    ];
}
