using Akka.Actor;

namespace FleetManager.Cluster.Messaging;

/// <summary>Waits for the answer of a <see cref="RemoteRequestActor"/>, for as long as that is heard from.</summary>
internal sealed class WaitingActor : ReceiveActor
{
    private readonly TaskCompletionSource<object> _answer;

    /// <param name="answer">Cancelled if none has come when this stops.</param>
    public WaitingActor(TaskCompletionSource<object> answer, TimeSpan longestSilence)
    {
        _answer = answer;
        SetReceiveTimeout(longestSilence);
        Receive<RemoteRequestActor.Working>(_ => { });
        Receive<ReceiveTimeout>(_ => Context.Stop(Self));
        ReceiveAny(message => answer.TrySetResult(message));
    }

    protected override void PostStop() => _answer.TrySetCanceled();
}
