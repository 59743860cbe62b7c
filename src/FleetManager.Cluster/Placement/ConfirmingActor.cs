using Akka.Actor;
using Akka.Event;
using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

/// <summary>An actor that takes something over, and so must first know that every former owner is fenced.</summary>
internal abstract class ConfirmingActor : ReceiveActor
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly IMembership _membership;

    protected ConfirmingActor(IMembership membership)
    {
        _membership = membership;
        Receive<Answer>(answer => answer.IsConfirmed, answer => answer.Then());
        Receive<Answer>(answer => Ask(answer.Then, after: Pause));
    }

    /// <summary>Waits out a database that is away.</summary>
    protected void WhenConfirmed(Action then) => Ask(then, after: TimeSpan.Zero);

    private void Ask(Action then, TimeSpan after)
    {
        _ = AskAsync().PipeTo(Self);

        async Task<Answer> AskAsync()
        {
            await Task.Delay(after);
            return new Answer(await _membership.ConfirmAsync(), then);
        }
    }

    private sealed record Answer(bool IsConfirmed, Action Then) : IDeadLetterSuppression;
}
