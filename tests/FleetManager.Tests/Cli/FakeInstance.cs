using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FleetManager.Tests.Cli;

/// <summary>A server on loopback that gives its replies in turn, and notes what it was asked.</summary>
internal sealed class FakeInstance : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _requests = new();
    private readonly WebApplication _app;

    private FakeInstance(RequestDelegate[] replies)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(http =>
        {
            var query = string.Join('&', http.Request.Query.Select(pair => $"{pair.Key}={pair.Value}"));
            var lastId = http.Request.Headers["Last-Event-ID"] is [var id] ? $" from {id}" : "";
            _requests.Enqueue($"{http.Request.Path.Value}?{query}".TrimEnd('?') + lastId);
            return replies[_requests.Count - 1](http);
        });
    }

    public string Url => _app.Urls.Single();

    /// <summary>Each request's decoded path and query, and then "from" its Last-Event-ID if it has one.</summary>
    public string[] Requests => [.. _requests];

    public static async Task<FakeInstance> StartAsync(params RequestDelegate[] replies)
    {
        var instance = new FakeInstance(replies);
        await instance._app.StartAsync();
        return instance;
    }

    public static RequestDelegate Reply(string body, int status = 200) => http =>
    {
        http.Response.StatusCode = status;
        return http.Response.WriteAsync(body);
    };

    /// <summary>An event stream that ends after the text, or stays open until the client leaves.</summary>
    public static RequestDelegate Events(string text, bool staysOpen = false, string? start = null) => async http =>
    {
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers["Stream-Position"] = start;
        await http.Response.WriteAsync(text);
        await Task.Delay(staysOpen ? Timeout.Infinite : 0, http.RequestAborted)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    };

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
