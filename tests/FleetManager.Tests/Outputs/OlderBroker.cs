using System.Net;
using System.Net.Sockets;

namespace FleetManager.Tests.Outputs;

/// <summary>Stands in front of a broker, and turns away any version of MQTT but 3.1.1.</summary>
internal sealed class OlderBroker : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="refusal">What it sends before it hangs up.</param>
    public OlderBroker(Mosquitto behind, byte[] refusal)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(), behind.Port, refusal);
            }
        });
    }

    public string Address => $"mqtt://{_listener.LocalEndpoint}";

    public void Dispose() => _listener.Dispose();

    private static async Task ServeAsync(TcpClient client, int port, byte[] refusal)
    {
        using var accepted = client;
        var (near, buffer) = (client.GetStream(), new byte[4096]);
        var connect = buffer[..await near.ReadAtLeastAsync(buffer, 12)];
        if (connect.AsSpan().IndexOf("MQTT\x04"u8) < 0)
        {
            await near.WriteAsync(refusal);
            return;
        }

        using var broker = new TcpClient("127.0.0.1", port);
        var far = broker.GetStream();
        await far.WriteAsync(connect);
        await Task.WhenAny(near.CopyToAsync(far), far.CopyToAsync(near));
    }
}
