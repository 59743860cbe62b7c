using System.Text.Json;
using System.Text.Json.Nodes;
using Dapper;
using FleetManager.Contracts;
using FleetManager.Contracts.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Exports;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.History.Quarantines;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Storage;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Compatibility;

/// <summary>
/// What a database answers, in the API's JSON. No line runs on it, since a start would add to its history. Questions
/// may be added, and none may be changed.
/// </summary>
internal static class StoredAnswers
{
    private const string ObservationId = "fleet:observationId";

    private static readonly Instant Now = Noon + TimeSpan.FromHours(3);
    private static readonly Paging All = new(Paging.MaxLimit);

    /// <param name="lastPosition">Leaves out the event that a restore adds.</param>
    public static async Task<JsonObject> AskAsync(DatabaseAddress address, long lastPosition = long.MaxValue)
    {
        using var database = Database.Open(address);
        var runs = new RunLog(database.State);
        using var projection = new Projection(
            database, runs, new(isShared: false), new CommitSignal(), NullLogger<Projection>.Instance);
        await projection.StartAsync(default);
        try
        {
            Assert.True(await projection.CatchUpAsync(Eventually.Limit, default), projection.Status.Error);
            var clock = new EventClock(new FakeTimeProvider(Now.ToDateTimeOffset()), lastKnown: null);
            var history = new HistoryQueries(database, projection, clock);
            var parts = new PartQueries(database, projection, clock);
            var visits = history.Visits(new Selection(), All).Items;
            var events = history.Events(0, All).Items.Where(each => each.Position <= lastPosition);
            var answers = new
            {
                Events = events.Select(Event.Create),
                Visits = visits,
                Gaps = history.Gaps(new Selection(), All).Items,
                Deviations = history.Deviations(new Selection(), route: null, kind: null, All).Items,
                Alerts = history.Alerts(new Selection(), route: null, kind: null, All).Items,
                Routes = history.Routes(at: null).Select(ConfiguredRoute.From),
                Stations = history.Stations(at: null),
                StationsAtArrivals = visits.Select(visit => history.Stations(visit.ArrivedAt)),
                Tags = visits.Select(visit => visit.Tag).Distinct().Select(id => history.Locate(history.Resolve(id))),
                Stats = new[] { history.Statistics(from: null, Now, breakdown: null, default) },
                Epcis = await ExportAsync(history, new Selection(Label: StoredLine.Label)),
                Parts = parts.List(new PartSelection(), All).Items,
                Records = new[] { parts.Record(StoredLine.Label) },
                Quarantines = new QuarantineQueries(database, projection, clock).List(isOpen: null, All).Items,
                Recalls = new[] { new RecallQueries(database, projection, clock).Page(new("Press"), All, Now) },
                ContentsView = ReadView(database, "contents"),
                QuarantinesView = ReadView(database, "quarantines"),
                ChangesView = ReadView(database, "changes"),
                PartsView = ReadView(database, "parts"),
                ResultsView = ReadView(database, "results"),
                VisitsView = ReadView(database, "visits"),
                GapsView = ReadView(database, "gaps"),
                DeviationsView = ReadView(database, "deviations"),
                AlertsView = ReadView(database, "alerts"),
                LabelsView = ReadView(database, "labels"),
                Watermarks = runs.Watermarks.Select(watermark => new { Run = $"{watermark.Run.Value}", watermark.At }),
                Outputs = new[] { new OutputPositions(database.State).Stored },
            };
            return JsonSerializer.SerializeToNode(answers, ApiJson.Options)!.AsObject();
        }
        finally
        {
            await projection.StopAsync(default);
        }
    }

    /// <summary>An object may have gained fields. All else must be as it was.</summary>
    public static void AssertKept(JsonNode stored, JsonNode now)
    {
        var changes = Changes("answers", stored, now).ToList();
        Assert.True(changes is [], string.Join('\n', changes.Take(20)));
    }

    /// <summary>One item a line.</summary>
    public static string ToText(JsonObject answers)
    {
        var lists =
            from answer in answers
            let items = answer.Value!.AsArray().Select(item => $"    {item!.ToJsonString(ApiJson.Options)}")
            select $"  \"{answer.Key}\": [\n{string.Join(",\n", items)}\n  ]";
        return $"{{\n{string.Join(",\n", lists)}\n}}\n";
    }

    private static IEnumerable<string> Changes(string path, JsonNode? stored, JsonNode? now) => (stored, now) switch
    {
        // Release 1.0 gave one eventID to differing contents. That id now has a field of its own.
        (JsonObject fields, JsonObject present)
            when present[ObservationId] is not null && fields[ObservationId] is null =>
            Changes(path, Renamed(fields, "eventID", ObservationId), present),

        // Release 1.0 took blind time for idle time, and counted only the heads that were left at the range's end.
        (JsonObject fields, _) when fields["busyShare"] is not null && fields["parts"] is null =>
            Changes(path, Without(fields, "busyShare"), now),
        (JsonObject fields, _) when fields["bottleneck"] is not null && fields["routes"] is null =>
            Changes(path, Without(fields, "bottleneck"), now),
        (JsonObject fields, JsonObject present) => fields.SelectMany(field => present.ContainsKey(field.Key)
            ? Changes($"{path}.{field.Key}", field.Value, present[field.Key])
            : [$"{path}.{field.Key} is gone."]),
        (JsonArray items, JsonArray present) => items.Count == present.Count
            ? items.SelectMany((item, index) => Changes($"{path}[{index}]", item, present[index]))
            : [$"{path} had {items.Count} items, and has {present.Count}."],
        _ when JsonNode.DeepEquals(stored, now) => [],
        _ => [$"{path} was {stored?.ToJsonString() ?? "null"}, and is {now?.ToJsonString() ?? "null"}."],
    };

    private static JsonObject Without(JsonObject fields, string name)
    {
        var rest = fields.DeepClone().AsObject();
        rest.Remove(name);
        return rest;
    }

    private static JsonObject Renamed(JsonObject fields, string from, string to) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key == from ? to : field.Key, field.Value?.DeepClone())));

    private static async Task<JsonNode> ExportAsync(HistoryQueries history, Selection selection)
    {
        using var file = new MemoryStream();
        await new Export(ExportFormat.Epcis, "hall", TimeZoneInfo.Utc, Now)
            .WriteAsync(Export.BatchesOf(history, history.AllVisits(selection)), file, default);
        return JsonNode.Parse(file.ToArray())!["epcisBody"]!["eventList"]!;
    }

    /// <summary>Truths are given as on SQLite, so that a history answers the same after <c>db migrate</c>.</summary>
    private static List<Dictionary<string, object?>> ReadView(Database database, string view)
    {
        using var connection = database.History.Open();
        return
        [
            .. connection.Query($"SELECT * FROM {view} ORDER BY 1, 2").Cast<IDictionary<string, object?>>()
                .Select(row => row.ToDictionary(
                    cell => cell.Key, cell => cell.Value is bool truth ? (truth ? 1 : 0) : cell.Value)),
        ];
    }
}
