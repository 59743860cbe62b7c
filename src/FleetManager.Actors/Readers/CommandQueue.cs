using Akka.Actor;
using FleetManager.Actors.Connections;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Readers;

/// <summary>
/// A reader's commands, run one at a time. None outlives the connection that it was queued on, so a reconnect never
/// sends anything that was asked for before it.
/// </summary>
/// <param name="clear">
/// In a cluster: finds out whether this node still owns the reader, and answers through <see cref="OnCleared"/>.
/// </param>
internal sealed class CommandQueue(string reader, TimeProvider time, Action<Command>? clear = null)
{
    public const int Capacity = 64;

    /// <summary>By then the part has probably moved on.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly LinkedList<(Command Command, long Queued, Action<Outcome> Done, bool Changes)> _waiting = [];
    private IActorRef? _connection;
    private string _whyOffline = "it is still connecting";
    private Action<Outcome>? _running;
    private Command? _uncleared;

    public bool IsRunning => _running is not null;

    /// <param name="urgent">Goes before those that wait, since its tag may be moving.</param>
    /// <param name="changes">Is cleared when its turn has come, before it is sent.</param>
    public void Add(Command command, Action<Outcome> done, bool urgent = false, bool changes = false)
    {
        if (_connection is null)
        {
            done(Offline());
        }
        else if (_waiting.Count >= Capacity)
        {
            done(Outcome.Failed(FailureCode.Busy, $"{Capacity} commands are waiting for {reader}. Nothing was sent."));
        }
        else
        {
            var entry = (command, time.GetTimestamp(), done, changes);
            _ = urgent ? _waiting.AddFirst(entry) : _waiting.AddLast(entry);
            RunNext();
        }
    }

    public void Open(IActorRef connection) => _connection = connection;

    public void OnCleared(Cleared cleared)
    {
        if (!ReferenceEquals(cleared.Command, _uncleared))
        {
            return;
        }

        _uncleared = null;
        if (_connection is null)
        {
            OnDone(Offline());
        }
        else if (cleared.IsOwner)
        {
            _connection.Tell(new ConnectionActor.Begin(cleared.Command));
        }
        else
        {
            OnDone(Outcome.Failed(
                FailureCode.Offline, $"Nothing was sent, since this node cannot confirm that it still owns {reader}."));
        }
    }

    public void OnDone(Outcome outcome)
    {
        var done = _running;
        (_running, _uncleared) = (null, null);
        done?.Invoke(outcome);
        RunNext();
    }

    /// <summary>Takes no more, and fails those that wait. One that is running goes on.</summary>
    public void Close(string why)
    {
        (_connection, _whyOffline) = (null, why);
        while (_waiting.First is { } next)
        {
            _waiting.RemoveFirst();
            next.Value.Done(Offline());
        }
    }

    /// <summary>
    /// A connection reports on any command that it began, so one that is still running never reached it.
    /// </summary>
    public void OnConnectionEnded(string why)
    {
        Close(why);
        OnDone(Offline());
    }

    private Outcome Offline() =>
        Outcome.Failed(FailureCode.Offline, $"Nothing was sent, since {reader} is offline: {_whyOffline}");

    private void RunNext()
    {
        while (_running is null && _connection is not null && _waiting.First is { Value: var next })
        {
            _waiting.RemoveFirst();
            if (time.GetElapsedTime(next.Queued) > LongestWait)
            {
                next.Done(Outcome.Failed(FailureCode.Busy, $"{reader} was busy for too long. Nothing was sent."));
            }
            else if (next.Changes && clear is not null)
            {
                (_running, _uncleared) = (next.Done, next.Command);
                clear(next.Command);
            }
            else
            {
                _running = next.Done;
                _connection.Tell(new ConnectionActor.Begin(next.Command));
            }
        }
    }

    public sealed record Cleared(Command Command, bool IsOwner);
}
