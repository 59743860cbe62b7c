namespace FleetManager.Links;

/// <summary>An open two-way stream of bytes. Disposing it never blocks, and ends any call in progress.</summary>
public interface IWire : IDisposable
{
    /// <summary>Waits for at least one byte.</summary>
    /// <exception cref="LinkException">The wire is broken or was closed.</exception>
    ValueTask<int> ReadAsync(Memory<byte> buffer);

    /// <summary>Sends the bytes after those of earlier calls. If that fails, the pending read reports it.</summary>
    void Write(ReadOnlySpan<byte> bytes);
}

/// <summary>A link cannot be opened, or has broken. The message says so in words for the user.</summary>
public sealed class LinkException(string message, Exception? cause = null) : Exception(message, cause);
