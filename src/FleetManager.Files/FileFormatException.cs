namespace FleetManager.Files;

/// <summary>A user's file cannot be read. The message names the place, the cause and the remedy.</summary>
public sealed class FileFormatException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>It is a table, but not with the names that are wanted.</summary>
    internal bool LacksColumn { get; init; }
}
