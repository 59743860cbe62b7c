using System.Diagnostics;
using FleetManager.Domain.Events;
using FleetManager.History.Projecting;
using FleetManager.Storage;

namespace FleetManager.History.Queries;

/// <summary>
/// Finds the first use of an Idempotency-Key in the history, and in the part of the journal that the history has yet to
/// reach. So a history that is behind keeps no command from running.
/// </summary>
public sealed class KeyedCommandSearch(Database database, Projection projection, HistoryQueries history)
{
    /// <returns>Null if no command has had that key.</returns>
    /// <exception cref="StorageException">The history is being rebuilt, or is too far behind.</exception>
    public KeyedCommand? Find(string key, TimeSpan patience)
    {
        var (reached, began) = (projection.Ordering.Value, Stopwatch.GetTimestamp());
        var found = history.FindCommand(key);
        using var journal = new JournalReader(database.Journal);
        foreach (var (_, _, record) in found?.Outcome is null ? journal.Read(reached + 1, long.MaxValue) : [])
        {
            if (Stopwatch.GetElapsedTime(began) > patience)
            {
                throw new StorageException("It is too far behind the journal.");
            }

            foreach (var happened in record.Events)
            {
                found = (found, happened) switch
                {
                    (null, CommandStarted started) when started.IdempotencyKey == key =>
                        new KeyedCommand(record.Post!.Channel, started, Outcome: null),
                    ({ Outcome: null }, CommandEnded ended) when ended.Id == found.Started.Id =>
                        found with { Outcome = ended.Outcome },
                    _ => found,
                };
            }
        }

        return found;
    }
}
