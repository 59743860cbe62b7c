using Akka.TestKit.Xunit2;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Readers;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Actors;

public class CommandQueueTests : TestKit
{
    private static readonly Outcome Fine = new("{}", null);

    private readonly FakeTimeProvider _time = new();
    private readonly CommandQueue _queue;
    private readonly List<string> _ended = [];

    public CommandQueueTests()
    {
        _queue = new CommandQueue("press", _time);
        _queue.Open(TestActor);
    }

    [Fact]
    public async Task Commands_run_one_at_a_time_and_a_read_on_arrival_goes_first()
    {
        Add("first");
        Add("second");
        Add("arrival", urgent: true);

        foreach (var name in new[] { "first", "arrival", "second" })
        {
            Assert.Equal(name, (await ExpectMsgAsync<ConnectionActor.Begin>()).Command.Name);
            _queue.OnDone(Fine);
        }

        Assert.Equal(["first ", "arrival ", "second "], _ended);
    }

    [Fact]
    public async Task In_a_cluster_a_change_is_sent_only_if_its_node_owns_the_reader_when_its_turn_has_come()
    {
        var asked = new List<Command>();
        var queue = new CommandQueue("press", _time, asked.Add);
        queue.Open(TestActor);
        foreach (var name in new[] { "owned", "lost", "cut-off" })
        {
            queue.Add(new Command(name, 1), outcome => _ended.Add($"{name} {outcome.Failure?.Code}"), changes: true);
        }

        queue.OnCleared(new(Assert.Single(asked), IsOwner: true));
        Assert.Equal("owned", (await ExpectMsgAsync<ConnectionActor.Begin>()).Command.Name);
        queue.OnDone(Fine);
        queue.OnCleared(new(asked[1], IsOwner: false));
        queue.OnConnectionEnded("cut");
        queue.Open(TestActor);
        queue.OnCleared(new(asked[2], IsOwner: true));

        TestActor.Tell("nothing else", Akka.Actor.ActorRefs.NoSender);
        await ExpectMsgAsync("nothing else");
        Assert.Equal(["owned ", "lost Offline", "cut-off Offline"], _ended);
    }

    [Fact]
    public async Task None_outlives_its_connection()
    {
        Add("first");
        Add("second");
        await ExpectMsgAsync<ConnectionActor.Begin>();

        _queue.OnConnectionEnded("cut");
        _queue.Open(TestActor);
        Add("third");

        Assert.Equal(["second Offline", "first Offline"], _ended);
        Assert.Equal("third", (await ExpectMsgAsync<ConnectionActor.Begin>()).Command.Name);
    }

    [Fact]
    public void One_too_many_is_refused_at_once_and_one_that_waited_too_long_is_not_sent()
    {
        Array.ForEach([.. Enumerable.Range(0, CommandQueue.Capacity + 2)], number => Add($"{number}"));
        Assert.Equal([$"{CommandQueue.Capacity + 1} Busy"], _ended);

        _time.Advance(CommandQueue.LongestWait * 2);
        _queue.OnDone(Fine);

        Assert.Equal(CommandQueue.Capacity + 1, _ended.Count(end => end.EndsWith("Busy", StringComparison.Ordinal)));
        Assert.False(_queue.IsRunning);
    }

    private void Add(string name, bool urgent = false) =>
        _queue.Add(new Command(name, 1), outcome => _ended.Add($"{name} {outcome.Failure?.Code}"), urgent);
}
