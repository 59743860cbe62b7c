using Akka.Actor;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;

namespace FleetManager.Actors.Fleets;

/// <summary>The line's own events on their way to the journal, each kept until it is durable.</summary>
internal sealed class LineFeed(EventClock clock)
{
    private readonly Queue<(LineActor.Append Append, List<Action> Stored)> _waiting = new();
    private IActorRef _writer = ActorRefs.Nobody;

    public int Count => _waiting.Count;

    /// <summary>The events are stored all together, or not at all.</summary>
    public void Add(ValueList<FleetEvent> events, Action? stored = null)
    {
        _waiting.Enqueue((new LineActor.Append(clock.Read().At, events), stored is null ? [] : [stored]));
        if (_waiting.Count == 1)
        {
            SendFirst();
        }
    }

    /// <summary>Calls back once all that has been added so far is durable.</summary>
    public void WhenStored(Action then)
    {
        if (_waiting.Count == 0)
        {
            then();
        }
        else
        {
            _waiting.Last().Stored.Add(then);
        }
    }

    public void OnReady(IActorRef writer)
    {
        _writer = writer;
        SendFirst();
    }

    public void OnAppended(LineActor.Appended appended)
    {
        if (_waiting.TryPeek(out var first) && first.Append.Batch == appended.Batch)
        {
            _waiting.Dequeue();
            SendFirst();
            first.Stored.ForEach(then => then());
        }
    }

    private void SendFirst()
    {
        if (_waiting.TryPeek(out var first))
        {
            _writer.Tell(first.Append);
        }
    }
}
