using FleetManager.Http.Access;

namespace FleetManager.Http.Requests;

/// <summary>A list on its way to the journal.</summary>
/// <param name="Memory">The bytes that it takes until it is there.</param>
internal sealed record Import(int Rows, long Memory, Task<bool> Recording);

/// <summary>
/// An import is stored whole or not at all, so all its rows are in memory at once. This lets in only as many as the
/// heap holds beside the rest of the program, since running out of it would stop the readers too. It is used only on
/// the one thread for imports.
/// </summary>
internal sealed class ImportMemory(Limits limits)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>While the journal is stalled, they stay here after their requests have been answered.</summary>
    private readonly List<Import> _running = [];

    /// <summary>If the list does not fit beside others, it is read again once they are stored.</summary>
    /// <param name="begin">Is given the room, and throws <see cref="InsufficientMemoryException"/> past it.</param>
    public async Task<Import> BeginAsync(Func<long, Import> begin, CancellationToken cancel)
    {
        while (true)
        {
            _running.RemoveAll(import => import.Recording.IsCompleted);
            try
            {
                _running.Add(begin(limits.ImportBytes - _running.Sum(import => import.Memory)));
                return _running[^1];
            }
            catch (InsufficientMemoryException e) when (_running is [])
            {
                throw ApiException.TooLarge($"Nothing was imported, since the program's heap is limited: {e.Message}.");
            }
            catch (InsufficientMemoryException)
            {
                await AwaitOthersAsync(cancel);
            }
        }
    }

    private async Task AwaitOthersAsync(CancellationToken cancel)
    {
        Task stored = Task.WhenAll(_running.Select(import => import.Recording));
        if (await Task.WhenAny(stored, Task.Delay(Patience, cancel)) != stored)
        {
            cancel.ThrowIfCancellationRequested();
            throw ApiException.Busy("Nothing was imported, since other lists still wait for the journal. See /health.");
        }
    }
}
