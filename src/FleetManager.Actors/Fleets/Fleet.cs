using Akka;
using Akka.Actor;
using Akka.Hosting;
using FleetManager.Actors.Readers;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Fleets;

/// <summary>The actors, as the rest of the program sees them. A cluster overrides where they are found.</summary>
public class Fleet(IReadOnlyActorRegistry registry, FleetPlan plan)
{
    internal static readonly TimeSpan AskTimeout = TimeSpan.FromSeconds(10);
    internal static readonly TimeSpan LongestAsk = TimeSpan.FromMinutes(25);

    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile FleetPlan _plan = plan;

    public virtual FleetPlan Plan => _plan;

    /// <summary>Completes when the line is in the journal.</summary>
    public virtual Task Started => _started.Task;

    private IActorRef Line => registry.Get<FleetActor>();

    private IActorRef Here => registry.Get<NodeActor>();

    public static Outcome Reconfiguring(ReaderPlan reader) =>
        Outcome.Failed(FailureCode.Offline, $"Nothing was sent, since the configuration of {reader.Name} is changing.");

    /// <summary>No device is touched, and nothing is journaled, before this is called.</summary>
    public virtual async Task StartAsync(CancellationToken cancel)
    {
        await ApplyAsync(_plan, cancel);
        _started.SetResult();
    }

    /// <summary>Changes to another plan. The readers that are the same in both keep their connections.</summary>
    public virtual Task ApplyAsync(FleetPlan next, CancellationToken cancel)
    {
        _plan = next;
        return Line.Ask<Done>(new FleetActor.Apply(next), Timeout.InfiniteTimeSpan, cancel);
    }

    public virtual Task<ReaderStatus> GetStatusAsync(ReaderPlan reader, CancellationToken cancel) =>
        AskAsync<ReaderStatus>(reader, new GetStatus(reader), cancel);

    /// <inheritdoc cref="GetSight"/>
    public Task<Sight> GetSightAsync(ReaderPlan reader, int channel, CancellationToken cancel) =>
        AskAsync<Sight>(reader, new GetSight(reader.Name, channel), cancel);

    /// <summary>Whether this node is the one that runs a reader.</summary>
    public virtual bool Runs(ReaderPlan reader) => true;

    /// <summary>Completes once the start or the end of a command is durable.</summary>
    /// <returns>False if that channel is not running.</returns>
    public Task<bool> RecordAsync(ChannelId channel, FleetEvent happened) =>
        Here.Ask<bool>(new RecordCommand(channel.Reader, channel.Number, happened), LongestAsk);

    /// <summary>Journals events of the whole line, all or none.</summary>
    /// <returns>True once they are durable; false at once if too many others wait, and then none is stored.</returns>
    public virtual Task<bool> RecordAsync(ValueList<FleetEvent> events) =>
        Line.Ask<bool>(new FleetActor.Record(events), LongestAsk);

    /// <summary>On the lead: completes once the line's own events so far are durable.</summary>
    /// <returns>A mark for <see cref="AnnounceAsync"/>.</returns>
    public Task<long> FlushAsync(CancellationToken cancel) =>
        Line.Ask<long>(new FleetActor.Flush(), LongestAsk, cancel);

    /// <summary>On the lead: journals changes of label, unless somebody has set one since the mark.</summary>
    public Task<bool> AnnounceAsync(ValueList<FleetEvent> notices, long mark, CancellationToken cancel) =>
        Line.Ask<bool>(new FleetActor.Record(notices, mark), LongestAsk, cancel);

    /// <summary>
    /// The time before which the journal has every visit and gap. It also has all the line's own events up to now.
    /// </summary>
    /// <returns>Null while a reader is starting, or a step of the clock has yet to be journaled.</returns>
    public async Task<Instant?> GetCompleteUntilAsync(Stamp now, CancellationToken cancel)
    {
        if (!await Line.Ask<bool>(new FleetActor.Settle(now.Stepped), LongestAsk, cancel))
        {
            return null;
        }

        return await GetCompleteUntilAsync(Plan.Readers, now.At, cancel);
    }

    /// <summary>The time before which the journal has every visit and gap of some readers. Any node may ask.</summary>
    /// <returns>Null while one of them is starting.</returns>
    public async Task<Instant?> GetCompleteUntilAsync(
        IEnumerable<ReaderPlan> readers, Instant now, CancellationToken cancel)
    {
        var answers = await Task.WhenAll(
            readers.Select(reader => AskAsync<CompleteUntil>(reader, new GetCompleteUntil(reader.Name), cancel)));
        return Array.Exists(answers, until => until.At is null)
            ? null
            : answers.Aggregate(now, (earliest, until) => Instant.Min(earliest, until.At!.Value));
    }

    /// <summary>Queues a command, and waits for its end. It cannot be called back, so there is no token.</summary>
    public Task<Outcome> RunAsync(ReaderPlan reader, Command command, bool isUrgent = false) =>
        Here.Ask<Outcome>(new RunCommand(reader, command, isUrgent), LongestAsk);

    public Task<TracePage> SwitchTraceAsync(
        ReaderPlan reader, bool on, bool reconnect, string by, CancellationToken cancel) =>
        AskAsync<TracePage>(reader, new SwitchTrace(reader.Name, on, reconnect, by), cancel);

    public Task<TracePage> ReadTraceAsync(ReaderPlan reader, long from, int limit, CancellationToken cancel) =>
        AskAsync<TracePage>(reader, new ReadTrace(reader.Name, from, limit), cancel);

    public virtual Task<NodeStatus> GetNodeStatusAsync(CancellationToken cancel) =>
        Here.Ask<NodeStatus>(new WatermarkActor.GetStatus(), AskTimeout, cancel);

    private protected virtual Task<T> AskAsync<T>(ReaderPlan reader, ReaderRequest request, CancellationToken cancel) =>
        Here.Ask<T>(request, AskTimeout, cancel);
}
