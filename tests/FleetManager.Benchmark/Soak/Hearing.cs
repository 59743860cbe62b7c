using System.Net.Http.Json;
using System.Text.Json;
using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Soak;

/// <summary>Takes the program's account from its API, as any client could.</summary>
internal static class Hearing
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Waits until the history is complete up to an instant, and every station is seen to be empty.</summary>
    /// <returns>False if that has not come about in a minute.</returns>
    public static async Task<bool> SettlesAsync(ProgramProcess program, Instant asOf)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (await Wall.PassAsync(TimeSpan.FromMilliseconds(200), limit.Token))
        {
            using var reply = await program.Api.GetAsync("/health");
            var health = await reply.Content.ReadFromJsonAsync<JsonElement>();
            if (Time(health, "asOf") >= asOf && !(await program.ListAsync("stations", IsSeenEmpty)).Contains(false))
            {
                return true;
            }
        }

        return false;
    }

    public static async Task<Account> TakeAsync(ProgramProcess program, IReadOnlyList<EventText> shown) => new(
        await program.ListAsync("visits", ToVisit),
        await program.ListAsync("gaps", ToGap),
        shown,
        await program.ListAsync("events", ToEvent));

    public static EventText ToEvent(JsonElement stored) =>
        new(stored.GetProperty("position").GetInt64(), stored.GetRawText());

    private static bool IsSeenEmpty(JsonElement station) =>
        station.GetProperty("observed").GetBoolean() && station.GetProperty("tags").GetArrayLength() == 0;

    private static RecordedVisit ToVisit(JsonElement visit) => new(
        Channel(visit),
        TagId.Parse(Text(visit, "tag")),
        Time(visit, "arrivedAt")!.Value,
        Time(visit, "departedAt"),
        Time(visit, "arrivedAfter"),
        Time(visit, "departedBefore"));

    private static RecordedGap ToGap(JsonElement gap) =>
        new(Channel(gap), Time(gap, "from")!.Value, Time(gap, "to"), Text(gap, "reason"));

    private static ChannelId Channel(JsonElement item) =>
        new(Text(item, "reader"), item.GetProperty("channel").GetInt32());

    private static string Text(JsonElement item, string name) => item.GetProperty(name).GetString()!;

    private static Instant? Time(JsonElement item, string name) =>
        item.TryGetProperty(name, out var time) && time.ValueKind != JsonValueKind.Null
            ? Instant.From(time.GetDateTimeOffset())
            : null;
}
