using Akka.Actor;
using FleetManager.Actors.Fleets;
using FleetManager.Cluster.Membership;

namespace FleetManager.Cluster.Messaging;

/// <summary>Asks another node. Nothing is buffered or repeated, so no command can arrive after its time.</summary>
internal sealed class Forwarder(Func<ActorSystem> system)
{
    /// <summary>For a question that is answered at once.</summary>
    /// <param name="ifLost">The answer when that node becomes unreachable first.</param>
    public async Task<T> AskAsync<T>(Peer peer, object question, Func<T> ifLost, CancellationToken cancel)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(peer.Lost, cancel);
        try
        {
            return await peer.Find(system(), RemoteRequestHandler.Name)
                .Ask<T>(question, Fleet.AskTimeout, either.Token);
        }
        catch (OperationCanceledException) when (peer.Lost.IsCancellationRequested)
        {
            return ifLost();
        }
    }

    /// <summary>For work that may take minutes, in a <see cref="RemoteRequestActor"/>.</summary>
    /// <param name="ifLost">The answer when that node becomes unreachable first, or falls silent about it.</param>
    public async Task<T> DelegateAsync<T>(Peer peer, object request, Func<T> ifLost)
    {
        var answer = new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously);
        var waiting = system().ActorOf(Props.Create<WaitingActor>(answer, Fleet.AskTimeout));
        try
        {
            peer.Find(system(), RemoteRequestHandler.Name).Tell(request, waiting);
            return (T)await answer.Task.WaitAsync(peer.Lost);
        }
        catch (OperationCanceledException)
        {
            return ifLost();
        }
        finally
        {
            system().Stop(waiting);
        }
    }
}
