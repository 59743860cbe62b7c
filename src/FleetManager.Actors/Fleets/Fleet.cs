using Akka;
using Akka.Actor;
using Akka.Hosting;
using FleetManager.Actors.Readers;

namespace FleetManager.Actors.Fleets;

/// <summary>The actors, as the rest of the program sees them.</summary>
public sealed class Fleet(IReadOnlyActorRegistry registry, FleetPlan plan)
{
    private static readonly TimeSpan AskTimeout = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public FleetPlan Plan => plan;

    /// <summary>Completes when the line is in the journal.</summary>
    public Task Started => _started.Task;

    private IActorRef Root => registry.Get<FleetActor>();

    /// <summary>No device is touched, and nothing is journaled, before this is called.</summary>
    public async Task StartAsync(CancellationToken cancel)
    {
        await Root.Ask<Done>(new FleetActor.Start(plan), Timeout.InfiniteTimeSpan, cancel);
        _started.SetResult();
    }

    public Task<ReaderStatus> GetStatusAsync(ReaderPlan reader, CancellationToken cancel) =>
        Root.Ask<ReaderStatus>(new GetStatus(reader.Name), AskTimeout, cancel);

    public Task<NodeStatus> GetNodeStatusAsync(CancellationToken cancel) =>
        Root.Ask<NodeStatus>(new WatermarkActor.GetStatus(), AskTimeout, cancel);
}
