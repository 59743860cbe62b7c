using System.Net;
using System.Net.Sockets;

namespace FleetManager.Tests.Page;

/// <summary>The network between a browser and the program. Its address stays while the program's changes.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private volatile int _target;
    private volatile bool _isSilent;

    public Relay(string target)
    {
        LeadTo(target);
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    /// <summary>While set, connections stay open and carry nothing, as when a cable is pulled.</summary>
    public bool IsSilent
    {
        get => _isSilent;
        set => _isSilent = value;
    }

    public void LeadTo(string url) => _target = new Uri(url).Port;

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient browser)
    {
        using var program = new TcpClient();
        using (browser)
        {
            await program.ConnectAsync(IPAddress.Loopback, _target);
            var (near, far) = (browser.GetStream(), program.GetStream());
            await Task.WhenAny(CarryAsync(near, far), CarryAsync(far, near));
        }
    }

    private async Task CarryAsync(Stream from, Stream to)
    {
        var buffer = new byte[16_384];
        while (await from.ReadAsync(buffer) is var count and > 0)
        {
            await to.WriteAsync(buffer.AsMemory(0, IsSilent ? 0 : count));
        }
    }
}
