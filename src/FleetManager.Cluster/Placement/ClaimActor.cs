using Akka.Actor;
using Akka.Event;

namespace FleetManager.Cluster.Placement;

/// <summary>
/// Keeps the database's list of this node's links in step with their actors. Akka can start a second owner for a link
/// when its coordinator moves during a slow hand-over, and that one waits here until the first has let go.
/// </summary>
internal sealed class ClaimActor : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly HashSet<string> _wanted = [];
    private readonly Dictionary<string, IActorRef> _waiting = [];
    private readonly LinkClaims _claims;
    private bool _isWriting;
    private bool _hasChanged;
    private bool _hasFault;

    public ClaimActor(LinkClaims claims)
    {
        _claims = claims;
        Receive<Claim>(claim =>
        {
            _wanted.Add(claim.Link);
            _waiting[claim.Link] = Sender;
            Write();
        });
        Receive<Release>(release =>
        {
            _wanted.Remove(release.Link);
            _waiting.Remove(release.Link);
            Write();
        });
        Receive<Written>(Grant);
        Receive<Retry>(_ => Write());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>One write is in flight, and the changes meanwhile share the next.</summary>
    private void Write()
    {
        _hasChanged = _isWriting;
        if (!_isWriting)
        {
            _isWriting = true;
            string[] links = [.. _wanted];
            var writing = Task.Run(() => _claims.AreStored
                ? new Written(_claims.TryKeep(links), IsStored: true)
                : new Written([.. links], IsStored: false));
            _ = writing.PipeTo(Self, failure: cause => new Written(Links: null, IsStored: false, cause));
        }
    }

    private void Grant(Written written)
    {
        if (written.Fault is { } fault && !_hasFault)
        {
            Context.GetLogger().Error(fault, "Claiming links has failed unexpectedly, and is tried again");
        }

        (_isWriting, _hasFault) = (false, written.Fault is not null);
        foreach (var link in written.Links ?? [])
        {
            if (_waiting.Remove(link, out var owner))
            {
                owner.Tell(new Granted());
            }
        }

        if (_hasChanged)
        {
            Write();
        }
        else if (written is { Links: null } or { IsStored: false } || _waiting.Count > 0)
        {
            Timers.StartSingleTimer(Pause, new Retry(), Pause);
        }
    }

    /// <summary>Answered with <see cref="Granted"/> once no other run has the link, however long that takes.</summary>
    public sealed record Claim(string Link);

    public sealed record Granted : IDeadLetterSuppression;

    /// <summary>The link's readers have stopped, or never started.</summary>
    public sealed record Release(string Link);

    private sealed record Written(HashSet<string>? Links, bool IsStored, Exception? Fault = null)
        : IDeadLetterSuppression;

    private sealed record Retry;
}
