using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>Requests that a part go past a station unseen, served in order. Safe to use from any thread.</summary>
internal sealed class Bypasses
{
    private readonly Lock _lock = new();
    private readonly List<(string Station, TaskCompletionSource<TagId?> Part)> _waiting = [];

    /// <summary>The heads whose part is going past, and so has no departure either.</summary>
    private readonly HashSet<ChannelId> _passed = [];

    /// <returns>Null if the request was turned away.</returns>
    public async Task<TagId?> RequestAsync(string station, Func<bool> isRefused, CancellationToken cancel)
    {
        // A request is either given up or served: whichever completes this first decides.
        var part = new TaskCompletionSource<TagId?>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var givingUp = cancel.Register(() => part.TrySetCanceled(cancel));
        lock (_lock)
        {
            if (isRefused())
            {
                return null;
            }

            _waiting.RemoveAll(request => request.Part.Task.IsCompleted);
            _waiting.Add((station, part));
        }

        return await part.Task.ConfigureAwait(false);
    }

    public void TurnAllAway()
    {
        lock (_lock)
        {
            _waiting.ForEach(request => request.Part.TrySetResult(null));
        }
    }

    /// <returns>Whether the move is to be left out.</returns>
    public bool Take(TagMove move)
    {
        lock (_lock)
        {
            return move.Arrives
                ? _waiting.Exists(request => request.Station == move.Station && request.Part.TrySetResult(move.Tag))
                    && _passed.Add(move.Channel)
                : _passed.Remove(move.Channel);
        }
    }
}
