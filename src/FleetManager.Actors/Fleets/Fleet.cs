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

/// <summary>The actors, as the rest of the program sees them.</summary>
public sealed class Fleet(IReadOnlyActorRegistry registry, FleetPlan plan)
{
    private static readonly TimeSpan AskTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestAsk = TimeSpan.FromMinutes(25);

    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile FleetPlan _plan = plan;

    public FleetPlan Plan => _plan;

    /// <summary>Completes when the line is in the journal.</summary>
    public Task Started => _started.Task;

    private IActorRef Root => registry.Get<FleetActor>();

    public static Outcome Reconfiguring(ReaderPlan reader) =>
        Outcome.Failed(FailureCode.Offline, $"Nothing was sent, since the configuration of {reader.Name} is changing.");

    /// <summary>No device is touched, and nothing is journaled, before this is called.</summary>
    public async Task StartAsync(CancellationToken cancel)
    {
        await ApplyAsync(_plan, cancel);
        _started.SetResult();
    }

    /// <summary>Changes to another plan. The readers that are the same in both keep their connections.</summary>
    public Task ApplyAsync(FleetPlan next, CancellationToken cancel)
    {
        _plan = next;
        return Root.Ask<Done>(new FleetActor.Apply(next), Timeout.InfiniteTimeSpan, cancel);
    }

    public Task<ReaderStatus> GetStatusAsync(ReaderPlan reader, CancellationToken cancel) =>
        Root.Ask<ReaderStatus>(new GetStatus(reader), AskTimeout, cancel);

    /// <summary>Completes once the start or the end of a command is durable.</summary>
    /// <returns>False if that channel is not running.</returns>
    public Task<bool> RecordAsync(ChannelId channel, FleetEvent happened) =>
        Root.Ask<bool>(new RecordCommand(channel.Reader, channel.Number, happened), LongestAsk);

    /// <summary>Journals events of the whole line, all or none.</summary>
    /// <returns>True once they are durable; false at once if too many others wait, and then none is stored.</returns>
    public Task<bool> RecordAsync(ValueList<FleetEvent> events) =>
        Root.Ask<bool>(new FleetActor.Record(events), LongestAsk);

    /// <summary>
    /// The time before which the journal has every visit and gap. It also has all the line's own events up to now.
    /// </summary>
    /// <returns>Null while a reader is starting, or a step of the clock has yet to be journaled.</returns>
    public async Task<Instant?> GetHorizonAsync(Stamp now, CancellationToken cancel)
    {
        if (!await Root.Ask<bool>(new FleetActor.Settle(now.Stepped), LongestAsk, cancel))
        {
            return null;
        }

        var horizons = await Task.WhenAll(
            _plan.Readers.Select(reader => Root.Ask<Horizon>(new GetHorizon(reader.Name), AskTimeout, cancel)));
        return Array.Exists(horizons, horizon => horizon.At is null)
            ? null
            : horizons.Aggregate(now.At, (earliest, horizon) => Instant.Min(earliest, horizon.At!.Value));
    }

    /// <summary>Queues a command, and waits for its end. It cannot be called back, so there is no token.</summary>
    public Task<Outcome> RunAsync(ReaderPlan reader, Command command) =>
        Root.Ask<Outcome>(new RunCommand(reader, command), LongestAsk);

    public Task<TracePage> SwitchTraceAsync(ReaderPlan reader, bool on, bool reconnect, CancellationToken cancel) =>
        Root.Ask<TracePage>(new SwitchTrace(reader.Name, on, reconnect), AskTimeout, cancel);

    public Task<TracePage> ReadTraceAsync(ReaderPlan reader, long from, int limit, CancellationToken cancel) =>
        Root.Ask<TracePage>(new ReadTrace(reader.Name, from, limit), AskTimeout, cancel);

    public Task<NodeStatus> GetNodeStatusAsync(CancellationToken cancel) =>
        Root.Ask<NodeStatus>(new WatermarkActor.GetStatus(), AskTimeout, cancel);
}
