namespace FleetManager.Storage;

/// <summary>Stored data cannot be used. The message names the cause and the remedy, in words for the user.</summary>
public sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether the file's content is at fault, so that trying again cannot help.</summary>
    public bool IsDamage { get; init; }

    /// <summary>The same for the journal, kept apart so that nobody mends the history for it.</summary>
    public bool IsDamageOfJournal { get; init; }
}
