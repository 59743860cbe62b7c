using Akka.Actor;
using Akka.Event;
using FleetManager.Links;

namespace FleetManager.Actors.Connections;

internal abstract record PortEvent(Port Port) : IDeadLetterSuppression
{
    public sealed record Opened(Port Port, IWire Wire) : PortEvent(Port);

    /// <summary>The bytes are valid until <see cref="Port.ReadNext"/>.</summary>
    public sealed record Received(Port Port, ReadOnlyMemory<byte> Bytes) : PortEvent(Port);

    public sealed record Closed(Port Port, string Why) : PortEvent(Port);
}

/// <summary>
/// A wire as an actor sees it. It reads only when asked to, so a device that floods us fills its own buffers and never
/// a mailbox.
/// </summary>
internal sealed class Port : IDisposable
{
    private const int SmallestBuffer = 512;
    private const int LargestBuffer = 16 * 1024;

    private readonly CancellationTokenSource _disposed = new();
    private readonly IActorRef _owner;
    private byte[] _buffer = new byte[SmallestBuffer];

    public Port(WireAddress address, IActorRef owner)
    {
        _owner = owner;
        _ = OpenAsync(address, _disposed.Token);
    }

    /// <summary>Answered by one <see cref="PortEvent.Received"/> or <see cref="PortEvent.Closed"/>.</summary>
    public void ReadNext(IWire wire) => _ = ReadAsync(wire);

    public void Dispose() => _disposed.Cancel();

    private async Task OpenAsync(WireAddress address, CancellationToken disposed)
    {
        try
        {
            var wire = await address.OpenAsync(disposed);

            // Also closes a wire that opens just as its owner stops.
            disposed.Register(wire.Dispose);
            _owner.Tell(new PortEvent.Opened(this, wire), ActorRefs.NoSender);
        }
        catch (Exception e)
        {
            _owner.Tell(new PortEvent.Closed(this, e.Message), ActorRefs.NoSender);
        }
    }

    private async Task ReadAsync(IWire wire)
    {
        try
        {
            var bytes = _buffer.AsMemory(0, await wire.ReadAsync(_buffer));

            // Most readers never have more to say than one short frame.
            if (bytes.Length == _buffer.Length && bytes.Length < LargestBuffer)
            {
                _buffer = new byte[LargestBuffer];
            }

            _owner.Tell(new PortEvent.Received(this, bytes), ActorRefs.NoSender);
        }
        catch (Exception e)
        {
            _owner.Tell(new PortEvent.Closed(this, e.Message), ActorRefs.NoSender);
        }
    }
}
