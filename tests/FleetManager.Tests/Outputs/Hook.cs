using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using FleetManager.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace FleetManager.Tests.Outputs;

/// <summary>A request as a webhook got it.</summary>
internal sealed record Call(string Target, HeaderDictionary Headers, string Body)
{
    public string Id => Headers["webhook-id"]!;

    public IEnumerable<JsonNode> Events => JsonNode.Parse(Body)!["items"]!.AsArray()!;
}

/// <summary>A webhook's receiver on loopback, which answers as it is told.</summary>
internal sealed class Hook : IDisposable
{
    public const string Secret = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    private readonly ConcurrentQueue<Call> _calls = new();
    private readonly ConcurrentQueue<Call> _accepted = new();
    private readonly WebApplication _app;

    public Hook(X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(
            IPAddress.Loopback, 0, listener => _ = certificate is null ? null : listener.UseHttps(certificate)));
        _app = builder.Build();
        _app.Run(ServeAsync);
        _app.Start();
    }

    public string Address => $"{_app.Urls.Single()}/hook";

    /// <summary>What it does with each request from now on.</summary>
    public Func<Call, HttpResponse, Task> Answer { get; set; } = Status(204);

    public IReadOnlyList<Call> Calls => [.. _calls];

    /// <summary>The events of the requests that it has accepted.</summary>
    public IEnumerable<JsonNode> Events => _accepted.SelectMany(call => call.Events);

    /// <summary>The members of an output that posts here.</summary>
    public string Settings => $"'Address': '{Address}', 'Secret': '{Secret}'";

    public static Func<Call, HttpResponse, Task> Status(int status, params (string Name, string Value)[] headers) =>
        (_, response) =>
        {
            response.StatusCode = status;
            Array.ForEach(headers, header => response.Headers[header.Name] = header.Value);
            return Task.CompletedTask;
        };

    public static Task Hang(Call _, HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status504GatewayTimeout;
        return Task.Delay(Timeout.Infinite, response.HttpContext.RequestAborted);
    }

    public Task ExpectCallsAsync(int atLeast) => Eventually.PassesAsync(() => Assert.True(_calls.Count >= atLeast));

    public void Dispose() => ((IDisposable)_app).Dispose();

    private async Task ServeAsync(HttpContext http)
    {
        using var body = new StreamReader(http.Request.Body);
        var headers = new HeaderDictionary(http.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
        var call = new Call(http.Request.Path + http.Request.QueryString, headers, await body.ReadToEndAsync());
        var answer = Answer;
        _calls.Enqueue(call);
        await answer(call, http.Response);
        if (http.Response.StatusCode < 300)
        {
            _accepted.Enqueue(call);
        }
    }
}
