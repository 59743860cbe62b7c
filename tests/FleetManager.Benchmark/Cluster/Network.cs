using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetManager.Benchmark.Cluster;

/// <summary>The network between the nodes: a proxy in front of each, which can hold bytes back or reset.</summary>
internal sealed class Network : IAsyncDisposable
{
    public const string Host = "127.0.0.1";

    private const int BufferBytes = 16 * 1024;

    private readonly CancellationTokenSource _closing = new();
    private readonly List<Task> _proxies = [];
    private readonly ConcurrentDictionary<WireMessage, bool> _doomed = [];
    private readonly ConcurrentQueue<WireMessage> _lost = [];
    private volatile TaskCompletionSource _reset = NewSignal();
    private volatile int[] _ports = [];
    private volatile Blockage? _cut;

    public IEnumerable<WireMessage> Lost => _lost;

    /// <summary>Puts a proxy in front of a node's real port.</summary>
    /// <returns>The port that is the node's address.</returns>
    public int Connect(int realPort)
    {
        var listener = new TcpListener(IPAddress.Parse(Host), 0);
        listener.Start();
        var port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ports = [.. _ports, port];
        _proxies.Add(AcceptAsync(listener, port, realPort));
        return port;
    }

    /// <summary>As with a pulled cable, nobody is told: bytes wait, and connections stay open.</summary>
    public void CutOff(int port) => _cut = new Blockage((from, to) => from == port || to == port, NewSignal());

    /// <summary>The same for the bytes from one node to one other, and unless it is one-way, for those back.</summary>
    public void Cut(int one, int other, bool isOneWay = false) => _cut = new Blockage(
        (from, to) => (from, to) == (one, other) || (!isOneWay && (from, to) == (other, one)), NewSignal());

    public void Heal() => Interlocked.Exchange(ref _cut, null)?.Healed.SetResult();

    public void ResetAll() => Interlocked.Exchange(ref _reset, NewSignal()).SetResult();

    /// <summary>The next message of each kind is lost, and the connection that carried it is reset.</summary>
    public void ResetAt(IEnumerable<WireMessage> messages)
    {
        foreach (var message in messages)
        {
            _doomed[message] = true;
        }
    }

    /// <summary>Spares the messages that have not come yet.</summary>
    /// <returns>Those that were lost.</returns>
    public List<WireMessage> TakeLost()
    {
        _doomed.Clear();
        List<WireMessage> lost = [.. _lost];
        _lost.Clear();
        return lost;
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await Task.WhenAll(_proxies).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _closing.Dispose();
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>An address in Akka.Remote's handshake: in Protobuf, the host and then field 3 as a varint.</summary>
    private static byte[] OnTheWire(int port)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write([.. Encoding.ASCII.GetBytes(Host), 3 << 3]);
        writer.Write7BitEncodedInt(port);
        return bytes.ToArray();
    }

    private async Task AcceptAsync(TcpListener listener, int port, int realPort)
    {
        using (listener)
        {
            while (true)
            {
                // A connection's failure is the nodes' business.
                _ = CarryAsync(await listener.AcceptTcpClientAsync(_closing.Token), port, realPort, _closing.Token);
            }
        }
    }

    private async Task CarryAsync(TcpClient accepted, int port, int realPort, CancellationToken stop)
    {
        using var caller = accepted;
        using var callee = new TcpClient { NoDelay = true };
        caller.NoDelay = true;
        var (callerPort, greeting) = await IdentifyAsync(caller.GetStream(), stop);
        if (BothWays() is { IsCompleted: false } healed)
        {
            // Across a real cut this connection would never have been made.
            await healed;
            return;
        }

        await callee.ConnectAsync(Host, realPort, stop);
        await callee.GetStream().WriteAsync(greeting, stop);
        var loss = NewSignal();
        var reset = Task.WhenAny(loss.Task, _reset.Task);
        await Task.WhenAny(
            PumpAsync(caller, callee, callerPort, port), PumpAsync(callee, caller, port, callerPort), reset);
        await BothWays();
        if (loss.Task.IsCompleted || reset.IsCompleted)
        {
            caller.Client.Close(timeout: 0);
            callee.Client.Close(timeout: 0);
        }

        Task BothWays() => Task.WhenAll(Passage(callerPort, port), Passage(port, callerPort));

        Task Passage(int from, int to) =>
            _cut is { } cut && cut.Blocks(from, to) ? cut.Healed.Task.WaitAsync(stop) : Task.CompletedTask;

        async Task PumpAsync(TcpClient from, TcpClient to, int fromPort, int toPort)
        {
            var buffer = new byte[BufferBytes];
            while (await from.GetStream().ReadAsync(buffer, stop) is > 0 and var count)
            {
                if (Loses(buffer, count))
                {
                    loss.TrySetResult();
                    return;
                }

                await Passage(fromPort, toPort);
                await to.GetStream().WriteAsync(buffer.AsMemory(0, count), stop);
            }
        }
    }

    private bool Loses(byte[] buffer, int count)
    {
        var found = _doomed.Keys.FirstOrDefault(message => message.IsIn(buffer.AsSpan(0, count)));
        if (found is null || !_doomed.TryRemove(found, out _))
        {
            return false;
        }

        _lost.Enqueue(found);
        return true;
    }

    /// <summary>Reads until the first frame has named the node that dials.</summary>
    private async Task<(int Port, byte[] Bytes)> IdentifyAsync(NetworkStream caller, CancellationToken stop)
    {
        var (buffer, length) = (new byte[BufferBytes], 0);
        while (true)
        {
            length += await caller.ReadAtLeastAsync(buffer.AsMemory(length), 1, cancellationToken: stop);
            if (Array.Find(_ports, port => buffer.AsSpan(0, length).IndexOf(OnTheWire(port)) >= 0) is > 0 and var found)
            {
                return (found, buffer[..length]);
            }
        }
    }

    /// <param name="Blocks">Is given the ports of the sender and of the receiver.</param>
    private sealed record Blockage(Func<int, int, bool> Blocks, TaskCompletionSource Healed);
}
