using FleetManager.Links;
using FleetManager.Simulator;
using FleetManager.Simulator.Devices;

namespace FleetManager.Tests.Fuzz;

/// <summary>
/// A simulated device with no socket, which has answered by the time that it has been given a request.
/// </summary>
internal sealed class WiredDevice
{
    private readonly SimulatedLink _link;
    private byte[] _unfinished = [];

    public WiredDevice(string model, LinkAddress address, int? unit, Action<byte[]> sent)
    {
        _link = new SimulatedLink(
            DeviceModels.Find(model)!, [new SimulatedReader("r", model, address, unit, [])], new TagMemory());
        new AtOnce().Post(state => _ = _link.ServeAsync(new Outlet(sent), CancellationToken.None), null);
    }

    public SimulatedHead Head => _link.Devices[0].Heads[0];

    public void Receive(byte[] bytes)
    {
        ReadOnlySpan<byte> rest = [.. _unfinished, .. bytes];
        while (!rest.IsEmpty && _link.Firmware.Receive(rest) is var used and not 0)
        {
            rest = rest[used..];
        }

        _unfinished = rest.ToArray();
    }

    public void HangUp()
    {
        _unfinished = [];
        _link.Firmware.HostLeft();
    }

    /// <summary>
    /// Makes the link write each frame on the thread that queued it, so that a seed decides the order.
    /// </summary>
    private sealed class AtOnce : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state)
        {
            var outer = Current;
            SetSynchronizationContext(this);
            d(state);
            SetSynchronizationContext(outer);
        }
    }

    private sealed class Outlet(Action<byte[]> sent) : MemoryStream
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(new TaskCompletionSource<int>().Task);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            sent(buffer.ToArray());
            return ValueTask.CompletedTask;
        }
    }
}
