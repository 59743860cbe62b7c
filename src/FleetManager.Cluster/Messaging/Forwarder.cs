using Akka.Actor;
using FleetManager.Cluster.Membership;

namespace FleetManager.Cluster.Messaging;

/// <summary>Asks another node. Nothing is buffered or repeated, so no command can arrive after its time.</summary>
internal sealed class Forwarder(Func<ActorSystem> system)
{
    /// <param name="ifLost">The answer when that node becomes unreachable first.</param>
    public async Task<T> AskAsync<T>(
        Peer peer, object request, TimeSpan patience, Func<T> ifLost, CancellationToken cancel = default)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(peer.Lost, cancel);
        try
        {
            return await peer.Find(system(), ReceptionActor.Name).Ask<T>(request, patience, either.Token);
        }
        catch (OperationCanceledException) when (peer.Lost.IsCancellationRequested)
        {
            return ifLost();
        }
    }
}
