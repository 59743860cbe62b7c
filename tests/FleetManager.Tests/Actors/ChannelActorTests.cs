using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using Dapper;
using FleetManager.Actors.Channels;
using FleetManager.Actors.Journal;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Tests.Support;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Actors;

/// <summary>A channel on the real journal, with a probe in its reader's place.</summary>
public sealed class ChannelActorTests : TestKit, IAsyncLifetime
{
    private static readonly StationAssignment Press = new(new ChannelId("Press", 1), "Press");

    private TestLine _line = null!;
    private TestProbe _owner = null!;
    private IActorRef _channel = null!;
    private int _batches;

    public async Task InitializeAsync()
    {
        _line = await TestLine.UpAsync();
        _owner = CreateTestProbe(_line.Actors);
        var rules = new PresenceRules(new RunId(1), Ms(200), SeesOneTag: true);
        _line.Actors.ActorOf(ChannelActor.Props(Press, rules, _owner, _line.Get<Commits>()));
        await AwaitReadyAsync();
        await ObserveAsync(new Resumed(T(0), []), new Sampled(T(1), []));
    }

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    [Fact]
    public async Task A_batch_that_is_sent_again_after_a_restart_is_stored_once_and_its_holds_are_kept()
    {
        var batch = NextBatch(new Sampled(T(10), [A]), new Sampled(T(20), []));
        var first = await SendAsync(batch);

        await RestartAsync();
        var second = await SendAsync(batch);

        Assert.Equal(first, second);
        Assert.Single(second.Holds);
        Assert.Single(StoredEvents().OfType<TagArrived>());
    }

    [Fact]
    public async Task A_write_that_was_stored_although_it_was_reported_as_failed_leaves_no_fault()
    {
        var (commits, batch) = (_line.Get<Commits>(), NextBatch(new Sampled(T(10), [A])));
        await SendAsync(batch);
        commits.OnFailed("press/1", new TimeoutException("no answer"));
        await RestartAsync();
        Assert.Equal("no answer", commits.Fault);

        await SendAsync(batch);

        Assert.Null(commits.Fault);
    }

    [Fact]
    public async Task The_fault_of_a_channel_ends_when_its_reader_leaves_the_program()
    {
        await using var line = await TestLine.UpAsync(TestLine.Dte104("oven", "Oven"));
        var commits = line.Get<Commits>();
        var reader = await line.ActorAsync("oven");
        var watcher = CreateTestProbe(line.Actors);
        await watcher.WatchAsync(reader);
        commits.OnFailed("oven/1", new TimeoutException("no answer"));

        reader.Tell(PoisonPill.Instance);
        await watcher.ExpectTerminatedAsync(reader, Eventually.Limit);

        Assert.Null(commits.Fault);
    }

    [Fact]
    public async Task Dropouts_write_nothing_and_are_counted_once_across_restarts_of_the_channel_and_of_its_owner()
    {
        static ValueList<Observation> Flicker(int at) => [new Sampled(T(at), []), new Sampled(T(at + 1), [A])];
        await ObserveAsync(new Sampled(T(10), [A]));
        var stored = StoredEvents().Count;
        var kept = (await ObserveAsync(Flicker(20))).Presence.Dropouts;
        var batch = NextBatch(Flicker(30)) with { Dropouts = kept };
        await SendAsync(batch);

        await RestartAsync();
        kept = (await SendAsync(batch)).Presence.Dropouts;
        Assert.Equal(stored, StoredEvents().Count);
        await SendAsync(NextBatch(new Blind(T(40), T(40), GapReason.Stopped, "")) with { Dropouts = kept });

        // A new owner knows of none.
        await RestartAsync();
        await ObserveAsync([new Sampled(T(50), [A]), .. Flicker(60), new Sampled(T(70), [B])]);

        await _line.Api.ExpectAsync("visits?reader=press", "dropouts", "3", "-");
        await _line.Api.ExpectAsync("events?type=tag.departed", "dropouts", "3");
    }

    [Fact]
    public async Task Recovery_starts_from_a_snapshot_and_no_event_is_deleted_for_it()
    {
        Observed? last = null;
        for (var i = 0; i < 40; i++)
        {
            last = await ObserveAsync([.. Alternating(from: 100 + (i * 20), count: 20)]);
        }

        using var journal = _line.Database.Journal.Open();
        const string Snapshots = "SELECT sequence_number FROM snapshot WHERE persistence_id = 'press/1'";
        await Eventually.PassesAsync(() => Assert.InRange(Assert.Single(journal.Query<long>(Snapshots)), 30, 41));
        Assert.Equal(800, StoredEvents().OfType<TagArrived>().Count());

        // Recovery would fail on these if it read them.
        journal.Execute("UPDATE journal SET message = x'FF' WHERE persistence_id = 'press/1' AND sequence_number < 30");
        await RestartAsync();
        Assert.Equal(last!.Presence, (await ObserveAsync(new Waited(T(5000)))).Presence);
    }

    [Fact]
    public async Task More_events_than_one_record_holds_run_on_into_the_next()
    {
        await ObserveAsync([.. Alternating(from: 100, count: 3000)]);

        await _line.Api.ExpectAsync(
            "visits?reader=press", "tag", [.. Alternating(0, 3000).Select(sample => $"{sample.Tags[0]}")]);
        var events = await _line.Api.ListAsync("events");
        Assert.Equal(
            events.Where(e => e.Text("type") == "tag.arrived").SkipLast(1).Select(e => e.Text("position")),
            events.Where(e => e.Text("type") == "tag.departed").Select(e => e.Text("visitId")));
    }

    [Fact]
    public void Records_and_snapshots_are_stored_by_our_serializer_and_nothing_falls_back_to_JSON()
    {
        var serialization = _line.Actors.Serialization;
        using var journal = _line.Database.Journal.Open();

        Assert.IsType<JournalSerializer>(serialization.FindSerializerForType(typeof(ChannelState)));
        Assert.Equal(
            [("events", 101)], journal.Query<(string, int)>("SELECT DISTINCT manifest, identifier FROM journal"));
        Assert.ThrowsAny<Exception>(() => serialization.FindSerializerForType(typeof(Presence)));
    }

    private static IEnumerable<Sampled> Alternating(int from, int count) =>
        Enumerable.Range(from, count).Select(at => new Sampled(T(at), [at % 2 == 0 ? A : B]));

    private List<FleetEvent> StoredEvents()
    {
        using var journal = new JournalReader(_line.Database.Journal);
        return [.. journal.Read(1, long.MaxValue).SelectMany(stored => stored.Record.Events)];
    }

    private Observe NextBatch(params ValueList<Observation> observations) => new(T(++_batches), observations, []);

    private Task<Observed> ObserveAsync(params ValueList<Observation> observations) =>
        SendAsync(NextBatch(observations));

    private async Task<Observed> SendAsync(Observe batch)
    {
        _channel.Tell(batch);
        return await _owner.ExpectMsgAsync<Observed>(Eventually.Limit);
    }

    private Task RestartAsync()
    {
        _channel.Tell(PoisonPill.Instance);
        return AwaitReadyAsync();
    }

    private async Task AwaitReadyAsync() =>
        _channel = (await _owner.ExpectMsgAsync<ChannelReady>(Eventually.Limit)).Writer;
}
