using System.Net;
using System.Net.Sockets;
using System.Text;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Access;

/// <summary>A client that sends a request, and then reads only when it is told to. Its socket buffers little.</summary>
internal sealed class SlowClient : IDisposable
{
    private readonly TcpClient _tcp = new(AddressFamily.InterNetwork) { ReceiveBufferSize = 4096 };

    /// <param name="request">A method, a route below the API's prefix, and perhaps a version of HTTP.</param>
    /// <param name="rest">Further headers, the empty line, and what there is of a body.</param>
    public static async Task<SlowClient> SendAsync(TestLine line, string request, string rest = "\r\n")
    {
        var (client, words) = (new SlowClient(), request.Split(' '));
        await client._tcp.ConnectAsync(IPAddress.Loopback, line.Api.Http.BaseAddress!.Port);
        await client._tcp.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"{words[0]} /api/v1/{words[1]} {words.ElementAtOrDefault(2) ?? "HTTP/1.1"}\r\nHost: localhost\r\n{rest}"));
        return client;
    }

    /// <summary>Returns once the answer has begun.</summary>
    public static async Task<SlowClient> BeginAsync(TestLine line, string request)
    {
        var client = await SendAsync(line, request);
        var status = new byte["HTTP/1.1 200".Length];
        await client._tcp.GetStream().ReadExactlyAsync(status).AsTask().WaitAsync(Eventually.Limit);
        Assert.EndsWith("200", Encoding.ASCII.GetString(status));
        return client;
    }

    /// <summary>Waits, without reading, until the connection has been reset.</summary>
    public Task ExpectDroppedAsync() =>
        Eventually.PassesAsync(() => Assert.True(_tcp.Client.Poll(TimeSpan.Zero, SelectMode.SelectError)));

    /// <summary>Reads on, and expects a reset in place of an orderly end.</summary>
    public Task ExpectCutOffAsync() =>
        Assert.ThrowsAsync<IOException>(() => _tcp.GetStream().CopyToAsync(Stream.Null).WaitAsync(Eventually.Limit));

    public void Dispose() => _tcp.Dispose();
}
