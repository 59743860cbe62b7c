using Akka.Actor;
using FleetManager.Actors;

namespace FleetManager.Tests.Actors;

public sealed class SmallMailboxTests : IAsyncLifetime
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ActorSystem _system = ActorSystem.Create("mailboxes", SmallMailbox.Hocon);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _system.Terminate();

    [Fact]
    public async Task Each_senders_messages_come_once_and_in_order_also_after_they_were_stashed()
    {
        const int Senders = 4, Each = 5000;
        var actor = _system.ActorOf(Props.Create(() => new Collector()));

        Parallel.For(0, Senders, sender =>
        {
            for (var number = 0; number < Each; number++)
            {
                if ((sender, number) == (0, Each / 2))
                {
                    actor.Tell("open");
                }

                actor.Tell((sender, number));
            }
        });

        var (queue, received) = await actor.Ask<(Type, List<(int Sender, int Number)>)>("report", Patience);
        Assert.Equal(typeof(SmallMailbox.WithStash.Deque), queue);
        Assert.All(
            Enumerable.Range(0, Senders),
            sender => Assert.Equal(
                Enumerable.Range(0, Each), received.Where(each => each.Sender == sender).Select(each => each.Number)));
    }

    private sealed class Collector : UntypedActor, IWithUnboundedStash
    {
        private readonly List<(int, int)> _received = [];
        private bool _isOpen;

        public IStash Stash { get; set; } = null!;

        protected override void OnReceive(object message)
        {
            switch (message)
            {
                case (int, int) when !_isOpen:
                    Stash.Stash();
                    break;
                case (int sender, int number):
                    _received.Add((sender, number));
                    break;
                case "open":
                    _isOpen = true;
                    Stash.UnstashAll();
                    break;
                case "report":
                    Sender.Tell((((ActorCell)Context).Mailbox!.MessageQueue.GetType(), _received));
                    break;
            }
        }
    }
}
