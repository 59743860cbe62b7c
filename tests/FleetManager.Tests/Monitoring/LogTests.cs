using System.Net;
using Akka.Actor;
using FleetManager.Actors.Readers;
using FleetManager.Domain.Tracking;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Monitoring;

public sealed class LogTests : IDisposable
{
    private readonly RecordedLog _log = new();

    public void Dispose() => _log.Dispose();

    [Theory]
    [InlineData("offline offline offline answered sampled", "ReaderOffline ReaderOnline")]
    [InlineData("answered sampled offline answered sampled", "ReaderOnline ReaderOffline ReaderOnline")]
    [InlineData("answered offline answered offline answered offline", "ReaderOnline ReaderOffline")]
    [InlineData("answered offline answered offline answered sampled", "ReaderOnline ReaderOffline ReaderOnline")]
    [InlineData("answered blind blind sampled sampled", "ReaderOnline ChannelDown ChannelUp")]
    [InlineData("answered blind offline answered blind", "ReaderOnline ChannelDown ReaderOffline ReaderOnline")]
    public void A_reader_logs_its_changes_and_not_its_attempts(string happenings, string expected)
    {
        var reader = new ReaderLog(Dte104("press", "Press"), _log);
        var steps = new Dictionary<string, Action>
        {
            ["answered"] = reader.OnAnswered,
            ["offline"] = () => reader.OnOffline("no answer"),
            ["sampled"] = () => reader.OnObserved(1, new Observation.Sampled(Noon, [], [])),
            ["blind"] = () => reader.OnObserved(1, new Observation.Blind(Noon, Noon, GapReason.NoHead, "no head")),
        };

        Array.ForEach(happenings.Split(' '), happening => steps[happening]());

        Assert.Equal(expected, string.Join(' ', _log.All.Select(entry => entry.Name)));
    }

    [Fact]
    public async Task A_stalled_journal_is_one_line_however_many_writes_fail_and_health_has_the_cause()
    {
        await using var line = new TestLine(Dte104("press", "Left", "Right"))
        {
            Adjust = services => services.AddSingleton<ILoggerProvider>(_log),
        };
        await line.UpAsync();
        var writer = await line.ActorAsync("press", "channel-1/writer");

        using (var journal = line.Database.Journal.Open(pooled: false))
        using (journal.BeginTransaction())
        {
            line.Head("press", 1).Place(A);
            line.Head("press", 2).Place(B);
            await writer.WatchAsync().WaitAsync(Eventually.Limit);
            await Eventually.PassesAsync(async () => Assert.Matches(
                "database is locked", $"{await line.Api.GetAsync("/health", HttpStatusCode.ServiceUnavailable)}"));
            Assert.DoesNotContain(_log.All, entry => entry.Code == "history-behind");
        }

        // The watermark moves up to a second after the journal does, and until then the history is truly behind.
        string?[] incidental = ["disk-low", "journal-slow", "history-behind"];
        await Eventually.PassesAsync(
            () => Assert.Contains(_log.All, entry => entry is { Name: "ProblemEnded", Code: "journal-stalled" }));
        Assert.Equal(
            ["ProblemBegan journal-stalled", "ProblemEnded journal-stalled"],
            _log.All.Where(entry => entry.Name != "ReaderOnline" && !incidental.Contains(entry.Code))
                .Select(entry => $"{entry.Name} {entry.Code ?? entry.Message}"));
    }

    [Fact]
    public async Task Health_names_sick_readers_and_channels_and_stays_at_200()
    {
        await using var line = await UpAsync(Dte104("press", "Left", "Right"), Dte104("paint", "Paint"));

        line.Head("press", 2).Unplug();
        line.Plant.Device("paint").PowerOff();

        await Eventually.PassesAsync(async () => Assert.Equal(
            ["degraded Readers offline: paint.", "degraded Channels down: press/2."],
            (await line.Api.GetAsync("/health"))["problems"]!.AsArray().Select(each => each!.Show("status detail"))));
    }
}
