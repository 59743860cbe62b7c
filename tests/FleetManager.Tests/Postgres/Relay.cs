using System.Net;
using System.Net.Sockets;
using System.Text;
using FleetManager.Storage;
using Npgsql;

namespace FleetManager.Tests.Postgres;

/// <summary>Stands between the program and the tests' server, to cut a connection at the worst moment.</summary>
internal sealed class Relay : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _accepting;
    private volatile CancellationTokenSource _links = new();
    private Trap? _trap;

    public Relay(PostgresAddress server)
    {
        _listener.Start();
        var parts = new NpgsqlConnectionStringBuilder(server.ConnectionString);
        (ServerPort, parts.Port) = (parts.Port, ((IPEndPoint)_listener.LocalEndpoint).Port);
        Address = new PostgresAddress(parts.ConnectionString);
        _accepting = AcceptAsync();
    }

    public PostgresAddress Address { get; }

    /// <summary>Where new connections lead. Those that are open stay where they are.</summary>
    public int ServerPort { get; set; }

    /// <summary>Completes once the server has committed a transaction in which the text was sent.</summary>
    public Task LoseReplyToCommitAfter(string text) => (_trap = new Trap(text)).Sprung.Task;

    /// <summary>Closes every connection, and each new one until <see cref="Mend"/>.</summary>
    public void Cut() => _links.Cancel();

    public void Mend() => _links = new CancellationTokenSource();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync(_stop.Token));
        }
    }

    private async Task ServeAsync(TcpClient accepted)
    {
        using TcpClient client = accepted, server = new() { NoDelay = true };
        using var end = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token, _links.Token);
        await server.ConnectAsync(IPAddress.Loopback, ServerPort, end.Token);
        Trap? armed = null;
        await Task.WhenAny(PassAsync(client, server, isReply: false), PassAsync(server, client, isReply: true));

        async Task PassAsync(TcpClient from, TcpClient to, bool isReply)
        {
            var buffer = new byte[64 * 1024];
            while (await from.GetStream().ReadAsync(buffer, end.Token) is > 0 and var count)
            {
                var text = Encoding.Latin1.GetString(buffer, 0, count);
                if (!isReply && _trap is { } trap && text.Contains(trap.Text, StringComparison.Ordinal))
                {
                    armed = trap;
                }

                var isCommitted = isReply && text.Contains("COMMIT\0", StringComparison.Ordinal);
                if (isCommitted && armed?.Sprung.TrySetResult() is true)
                {
                    return;
                }

                await to.GetStream().WriteAsync(buffer.AsMemory(0, count), end.Token);
            }
        }
    }

    private sealed record Trap(string Text)
    {
        public TaskCompletionSource Sprung { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
