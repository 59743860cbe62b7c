using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetManager.Benchmark.Cluster;

/// <summary>The network between the nodes: a proxy in front of each, which can cut one off from the others.</summary>
internal sealed class Network : IAsyncDisposable
{
    public const string Host = "127.0.0.1";

    private const int BufferBytes = 16 * 1024;

    private readonly CancellationTokenSource _closing = new();
    private readonly List<Task> _proxies = [];
    private volatile int[] _ports = [];
    private volatile Cut? _cut;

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
    public void CutOff(int port) => _cut = new Cut(port, new(TaskCreationOptions.RunContinuationsAsynchronously));

    public void Heal() => Interlocked.Exchange(ref _cut, null)?.Healed.SetResult();

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await Task.WhenAll(_proxies).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _closing.Dispose();
    }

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
        if (Passage() is { IsCompleted: false } healed)
        {
            // Across a real cut this connection would never have been made.
            await healed;
            return;
        }

        await callee.ConnectAsync(Host, realPort, stop);
        await callee.GetStream().WriteAsync(greeting, stop);
        await Task.WhenAny(PumpAsync(caller, callee), PumpAsync(callee, caller));
        await Passage();

        Task Passage() => _cut is { } cut && (cut.Port == port) != (cut.Port == callerPort)
            ? cut.Healed.Task.WaitAsync(stop)
            : Task.CompletedTask;

        async Task PumpAsync(TcpClient from, TcpClient to)
        {
            var buffer = new byte[BufferBytes];
            while (await from.GetStream().ReadAsync(buffer, stop) is > 0 and var count)
            {
                await Passage();
                await to.GetStream().WriteAsync(buffer.AsMemory(0, count), stop);
            }
        }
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

    private sealed record Cut(int Port, TaskCompletionSource Healed);
}
