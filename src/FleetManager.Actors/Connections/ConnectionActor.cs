using Akka.Actor;
using Akka.Pattern;

namespace FleetManager.Actors.Connections;

/// <summary>
/// One attempt to talk to a reader. It never reconnects: on any failure it reports why and stops, and its supervisor
/// starts a fresh one after a delay.
/// </summary>
internal abstract class ConnectionActor : ReceiveActor
{
    /// <summary>
    /// A device that answers and then fails at once, again and again, must not be retried at full speed.
    /// </summary>
    private static readonly TimeSpan ProvenAfter = TimeSpan.FromSeconds(3);

    private bool _proven;

    protected ConnectionActor(ReaderPlan plan, Node node, IActorRef reader)
    {
        Alarm = new Alarm(node.Time, Self);
        Conversation = new Conversation(plan, node.Clock, reader);

        Receive<Alarm.Rang>(_ =>
        {
            Alarm.Clear();
            Conversation.CheckSilence(Alarm.Now);
            Proceed();
        });
    }

    protected Alarm Alarm { get; }

    protected Conversation Conversation { get; }

    /// <summary>Wakes the protocol if it is due and may speak.</summary>
    /// <returns>When this is to be called again, unless a message comes first.</returns>
    protected abstract TimeSpan Converse(TimeSpan now);

    /// <summary>Ends the handling of every message: goes on with the conversation, or stops if it has failed.</summary>
    protected void Proceed()
    {
        var now = Alarm.Now;
        var next = Conversation.Failure is null ? Converse(now) : now;
        if (Conversation.Failure is not null)
        {
            Context.Stop(Self);
            return;
        }

        Alarm.RingBy(next < Conversation.SilenceDeadline ? next : Conversation.SilenceDeadline);
        if (!_proven && Conversation.HasAnswered && now >= ProvenAfter)
        {
            _proven = true;
            Context.Parent.Tell(BackoffSupervisor.Reset.Instance);
        }
    }

    protected void Fail(string why)
    {
        Conversation.Fail(why);
        Proceed();
    }

    protected override void PostStop()
    {
        Alarm.Dispose();
        Conversation.End(Conversation.Failure ?? "the connection ended on an internal error; see the log");
    }
}
