using FleetManager.Domain;
using FleetManager.Links;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Tests.Resilience;

/// <summary>Sygole readers that answer from a timer, on the thread that advances the time.</summary>
/// <param name="TagAt">The tag in a reader's field now; null if the reader is dead.</param>
internal sealed record VirtualBus(TimeProvider Time, TimeSpan ReplyDelay, Func<int, TagId?> TagAt) : WireAddress, IWire
{
    private Memory<byte> _buffer;
    private TaskCompletionSource<int>? _reading;
    private ITimer? _reply;

    public override string Key => "virtual";

    public override Task<IWire> OpenAsync(CancellationToken cancel) => Task.FromResult<IWire>(this);

    public ValueTask<int> ReadAsync(Memory<byte> buffer)
    {
        (_buffer, _reading) = (buffer, new TaskCompletionSource<int>());
        return new(_reading.Task);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        SygoleFrame.Parse(bytes, out var request, out _);
        if (TagAt(request!.ReaderId!.Value) is { } tag)
        {
            var reply = request with { Status = SygoleStatus.Done, Data = [.. Enumerable.Reverse(tag.ToBytes())] };
            _reply = Time.CreateTimer(_ => Deliver(reply.ToBytes()), null, ReplyDelay, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose() => _reply?.Dispose();

    private void Deliver(byte[] reply)
    {
        reply.CopyTo(_buffer);
        _reading!.SetResult(reply.Length);
    }
}
