using System.Buffers;
using System.Diagnostics;
using System.Net.Sockets;
using FleetManager.Domain.Permits;
using FleetManager.Links.Modbus;

namespace FleetManager.Hosting.Permits;

/// <summary>One Modbus client. It is not read from while it does not read, so it can pile nothing up.</summary>
/// <param name="mayHaveMoved">
/// Whether it may have used another node since it was last here, so that this one's sequence means nothing.
/// </param>
internal sealed class PlcConnection(Socket socket, PermitStations stations, bool mayHaveMoved) : IRegisters
{
    private const int BufferBytes = 512;
    private const int LongestPoll = 64;

    private readonly HashSet<RegisterBlock> _sequenced = [];
    private long _askedAt = Stopwatch.GetTimestamp();

    public bool HasAsked { get; private set; }

    public TimeSpan Quiet => Stopwatch.GetElapsedTime(_askedAt);

    public async Task ServeAsync(WorkerPool thread, CancellationToken stop)
    {
        var (responder, received, replies) =
            (new ModbusResponder(this), new byte[BufferBytes], new ArrayBufferWriter<byte>());
        using var own = socket;
        try
        {
            socket.NoDelay = true;
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            for (var isModbus = true; isModbus; replies.ResetWrittenCount())
            {
                var count = await socket.ReceiveAsync(received, stop).ConfigureAwait(false);
                isModbus = count > 0 && responder.Receive(received.AsSpan(0, count), reply => replies.Write(reply));
                if (replies.WrittenCount > 0)
                {
                    await socket.SendAsync(replies.WrittenMemory, stop).ConfigureAwait(false);
                }

                // A poll costs less than a change of thread. But a client that never makes us wait must leave the pool.
                if (count > LongestPoll)
                {
                    await thread;
                }
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException or OperationCanceledException)
        {
            // It has gone, or has had to make room.
        }
    }

    public void Close() => socket.Dispose();

    public ModbusFault Read(int first, Span<byte> into)
    {
        if (Find(first, into.Length / 2) is not var (block, offset))
        {
            return ModbusFault.IllegalAddress;
        }

        block.Read(offset, into);
        return ModbusFault.None;
    }

    public ModbusFault Write(int first, ReadOnlySpan<byte> data)
    {
        if (Find(first, data.Length / 2) is not var (block, offset))
        {
            return ModbusFault.IllegalAddress;
        }

        var isAnew = mayHaveMoved && offset + (data.Length / 2) > RegisterMap.Sequence && !_sequenced.Contains(block);
        var fault = block.Write(offset, data, isAnew);
        if (isAnew && fault == ModbusFault.None)
        {
            _sequenced.Add(block);
        }

        return fault;
    }

    private (RegisterBlock Block, int Offset)? Find(int first, int count)
    {
        var found = stations.Find(first, count);
        (HasAsked, _askedAt) = found is null ? (HasAsked, _askedAt) : (true, Stopwatch.GetTimestamp());
        return found;
    }
}
