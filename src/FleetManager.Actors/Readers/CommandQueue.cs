using Akka.Actor;
using FleetManager.Actors.Connections;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Readers;

/// <summary>
/// A reader's commands, run one at a time. None outlives the connection that it was queued on, so a reconnect never
/// sends anything that was asked for before it.
/// </summary>
internal sealed class CommandQueue(string reader, TimeProvider time)
{
    public const int Capacity = 64;

    /// <summary>By then the part has probably moved on.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly LinkedList<(Command Command, long Queued, Action<Outcome> Done)> _waiting = [];
    private IActorRef? _connection;
    private string _whyOffline = "it is still connecting";
    private Action<Outcome>? _running;

    public bool IsRunning => _running is not null;

    /// <param name="urgent">Goes before those that wait, since its tag may be moving.</param>
    public void Add(Command command, Action<Outcome> done, bool urgent = false)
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
            var entry = (command, time.GetTimestamp(), done);
            _ = urgent ? _waiting.AddFirst(entry) : _waiting.AddLast(entry);
            RunNext();
        }
    }

    public void Open(IActorRef connection) => _connection = connection;

    public void OnDone(Outcome outcome)
    {
        var done = _running;
        _running = null;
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
            else
            {
                _running = next.Done;
                _connection.Tell(new ConnectionActor.Begin(next.Command));
            }
        }
    }
}
