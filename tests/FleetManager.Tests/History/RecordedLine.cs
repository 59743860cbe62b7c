using System.Diagnostics;
using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Domain;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.History;

/// <summary>A journal written without actors, at chosen times, and the real projection that follows it.</summary>
internal sealed class RecordedLine : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private readonly CommitSignal _commits = new();
    private readonly Dictionary<string, long> _sequenceNumbers = [];
    private readonly Dictionary<ChannelId, Decision> _channels = [];
    private Projection? _projection;

    public RecordedLine(Provider provider, params ValueList<StationAssignment> assignments)
        : this(provider, RuleSet.Parts, assignments)
    {
    }

    public RecordedLine(Provider provider, RuleSet rules, params ValueList<StationAssignment> assignments)
    {
        Rules = rules;
        Address = TestDatabase.Create(provider, _scratch);
        Database = Database.Open(Address);
        Runs = new RunLog(Database.State);
        Configure(T(-1000), new Line("hall", assignments, []));
    }

    /// <summary>Those under which the line is configured from here on.</summary>
    public RuleSet Rules { get; set; }

    public DatabaseAddress Address { get; }

    public Database Database { get; }

    public RunLog Runs { get; }

    /// <summary>What the queries take for now: a day after noon, unless it is moved on.</summary>
    public FakeTimeProvider Time { get; } = new((Noon + TimeSpan.FromDays(1)).ToDateTimeOffset());

    public TimeSpan Hold { get; init; }

    public static StationAssignment AssignmentAt(string station, string reader = "press", int channel = 1) =>
        new(new(reader, channel), station);

    public void Configure(Instant at, Line line) => Append(null, [new LineConfigured(at, line with { Rules = Rules })]);

    /// <summary>Adds the channels, and brings them up empty.</summary>
    public void Start(params StationAssignment[] assignments)
    {
        foreach (var assignment in assignments)
        {
            Observe(assignment, new Resumed(T(-900), []), new Sampled(T(-800), []));
        }
    }

    public void See(StationAssignment assignment, double at, params ValueList<TagId> tags) =>
        Observe(assignment, new Sampled(T(at), tags));

    /// <summary>A whole visit, in which the tag is missed for a millisecond at a time.</summary>
    public void Flicker(StationAssignment assignment, Instant at, TagId tag, int dropouts) => Observe(
        assignment,
        [
            .. Enumerable.Range(0, (2 * dropouts) + 2).Select(i => new Sampled(at + Ms(i), i % 2 == 0 ? [tag] : [])),
            new Waited(at + Ms((2 * dropouts) + 2) + Hold),
        ]);

    public void Blind(StationAssignment assignment, double since, GapReason reason = GapReason.Unreachable) =>
        Observe(assignment, new Blind(T(since), T(since), reason, "why"));

    public void Observe(StationAssignment assignment, params ValueList<Observation> observations)
    {
        var before = _channels.GetValueOrDefault(assignment.Channel, new Decision([], Presence.Vacant, []));
        var next = EventSlot.FirstOf(_sequenceNumbers.GetValueOrDefault(PersistenceIds.Of(assignment.Channel)) + 1);
        var decision = _channels[assignment.Channel] = new PresenceRules(JudgedChannel.Run, Hold, SeesOneTag: false)
            .Decide(before.Presence, before.Holds, observations, next);
        if (decision.Events.Count > 0)
        {
            Append(assignment, decision.Events);
        }
    }

    /// <summary>Records what a tag's memory holds from its first byte on, if the channel sees that tag.</summary>
    public void Read(StationAssignment assignment, Instant at, TagId tag, byte[] memory, DataSource source = default)
    {
        foreach (var visit in _channels[assignment.Channel].Presence.Visits.Where(open => open.Tag == tag))
        {
            var read = new TagDataRead(at, tag, visit.Arrival, Convert.ToHexString(memory), Failure: null);
            Append(assignment, [read with { Source = source }]);
        }
    }

    public void Append(StationAssignment? assignment, ValueList<FleetEvent> events)
    {
        var writer = assignment is null ? PersistenceIds.Line : PersistenceIds.Of(assignment.Channel);
        var sequence = _sequenceNumbers[writer] = _sequenceNumbers.GetValueOrDefault(writer) + 1;
        using var connection = Database.Journal.Open();
        connection.Execute(
            """
            INSERT INTO journal (deleted, persistence_id, sequence_number, created, message, manifest, identifier)
            VALUES (false, @writer, @sequence, 0, @message, @manifest, @SerializerId)
            """,
            new
            {
                writer,
                sequence,
                message = JournalCodec.Encode(new JournalRecord(assignment, events[0].At, events)),
                manifest = JournalCodec.RecordManifest,
                JournalCodec.SerializerId,
            });
        _commits.Increment();
    }

    /// <summary>The history, once it holds all that has been recorded.</summary>
    public async Task<HistoryQueries> HistoryAsync()
    {
        if (_projection is null)
        {
            _projection = new Projection(
                Database, Runs, new(isShared: false), _commits, NullLogger<Projection>.Instance);
            await _projection.StartAsync(default);
        }

        _commits.Increment();
        var (reached, standstill) = (-1L, Stopwatch.StartNew());
        while (!await _projection.CatchUpAsync(Ms(200), default) || _projection.Status.Error is not null)
        {
            // A long journal takes a busy server longer than any limit, so only a standstill is a failure.
            Assert.True(_projection.Status.Error is null, _projection.Status.Error);
            Assert.True(standstill.Elapsed < Eventually.Limit, $"The history stands still at record {reached}.");
            if (_projection.Ordering.Value > reached)
            {
                reached = _projection.Ordering.Value;
                standstill.Restart();
            }
        }

        return new HistoryQueries(Database, _projection, new EventClock(Time, lastKnown: null));
    }

    /// <summary>As <see cref="HistoryAsync"/>, for the questions about parts that are asked at that time.</summary>
    public Task<PartQueries> PartsAsync(Instant now) => QueriesAsync<PartQueries>(now);

    /// <summary>The same for recalls, contents or quarantines.</summary>
    public async Task<T> QueriesAsync<T>(Instant now)
    {
        await HistoryAsync();
        var clock = new EventClock(new FakeTimeProvider(now.ToDateTimeOffset()), lastKnown: null);
        return (T)Activator.CreateInstance(typeof(T), Database, _projection, clock)!;
    }

    /// <summary>Does what the program does about the changes of label that the rules have made.</summary>
    public async Task AnnounceAsync(Instant now)
    {
        if ((await PartsAsync(now)).Notices(limit: 1000) is [_, ..] notices)
        {
            Append(null, notices);
        }
    }

    public async Task StopProjectionAsync()
    {
        if (_projection is not null)
        {
            await _projection.StopAsync(default);
            _projection.Dispose();
            _projection = null;
        }

        (Database.History as SqliteFile)?.CloseIdleConnections();
    }

    public async ValueTask DisposeAsync()
    {
        await StopProjectionAsync();
        Database.Dispose();
        _scratch.Dispose();
    }
}
