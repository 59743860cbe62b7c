using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace FleetManager.Actors;

/// <summary>
/// An unbounded mailbox that takes room only for the messages that have waited in it. Akka's own takes a kilobyte
/// when it is empty, and a four-channel reader has twelve actors.
/// </summary>
internal sealed class SmallMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<SmallMailbox.Messages>
{
    /// <summary>Gives it to every actor that asks for no other.</summary>
    public static readonly string Hocon = $"""
        akka.actor.default-mailbox.mailbox-type = "{typeof(SmallMailbox).AssemblyQualifiedName}"
        akka.actor.mailbox.unbounded-deque-based.mailbox-type = "{typeof(WithStash).AssemblyQualifiedName}"
        """;

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Messages();

    /// <summary>For an actor that puts messages back at the front, as a persistent one does.</summary>
    internal sealed class WithStash(Settings settings, Config config)
        : MailboxType(settings, config), IProducesMessageQueue<WithStash.Deque>
    {
        public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Deque();

        internal sealed class Deque()
            : DequeWrapperMessageQueue(new Messages()), IUnboundedDequeBasedMessageQueueSemantics;
    }

    internal sealed class Messages : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private readonly Queue<Envelope> _waiting = new();

        public bool HasMessages => Count > 0;

        public int Count
        {
            get
            {
                lock (_waiting)
                {
                    return _waiting.Count;
                }
            }
        }

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            lock (_waiting)
            {
                _waiting.Enqueue(envelope);
            }
        }

        public bool TryDequeue(out Envelope envelope)
        {
            lock (_waiting)
            {
                return _waiting.TryDequeue(out envelope);
            }
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }
    }
}
