using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Benchmark.Soak;
using FleetManager.Benchmark.Soak.Judging;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace FleetManager.Benchmark.Cluster;

/// <summary>The receiver of an output, which keeps all that it is sent.</summary>
internal sealed class Webhook : IAsyncDisposable
{
    private readonly List<EventText> _received = [];
    private readonly WebApplication _app;

    public Webhook()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _app = builder.Build();
        _app.Run(ReceiveAsync);
        _app.Start();
    }

    /// <summary>In the order in which they came, with any repeats.</summary>
    public IReadOnlyList<EventText> Received
    {
        get
        {
            lock (_received)
            {
                return [.. _received];
            }
        }
    }

    public JsonObject ToOutput() => new()
    {
        ["Address"] = _app.Urls.Single(),
        ["Secret"] = $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(24))}",
        ["From"] = "start",
    };

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task ReceiveAsync(HttpContext http)
    {
        using var body = await JsonDocument.ParseAsync(http.Request.Body);
        lock (_received)
        {
            _received.AddRange(body.RootElement.GetProperty("items").EnumerateArray().Select(Hearing.ToEvent));
        }
    }
}
