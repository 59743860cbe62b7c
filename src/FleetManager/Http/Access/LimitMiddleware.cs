using FleetManager.Http.Requests;
using Microsoft.AspNetCore.Http.Features;

namespace FleetManager.Http.Access;

/// <summary>Refuses at once a body that is too large, and work of which too much is running. Nothing queues.</summary>
internal sealed class LimitMiddleware(RequestDelegate next, Limits limits)
{
    private readonly Dictionary<Load, SemaphoreSlim> _places =
        Enum.GetValues<Load>().ToDictionary(load => load, load => new SemaphoreSlim(limits.MostOf(load)));

    public Task InvokeAsync(HttpContext http)
    {
        var route = http.GetEndpoint()?.Metadata;
        LimitBody(http, route?.GetMetadata<LargeBody>()?.MaxBytes ?? JsonBody.MaxBytes);
        return route?.GetMetadata<CountsAs>() is { Load: var load } ? RunCountedAsync(http, load) : next(http);
    }

    private static void LimitBody(HttpContext http, int maxBytes)
    {
        if (http.Request.ContentLength > maxBytes)
        {
            throw ApiException.TooLarge($"The body is larger than the {maxBytes} bytes that this route takes.");
        }

        // For a body that does not state its length.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = maxBytes;
    }

    private async Task RunCountedAsync(HttpContext http, Load load)
    {
        if (!await _places[load].WaitAsync(TimeSpan.Zero))
        {
            throw ApiException.Busy(
                $"The limit on {ApiJson.Spell(load)} at once is {limits.MostOf(load)}. Try again when one has ended.");
        }

        try
        {
            await next(http);
        }
        finally
        {
            _places[load].Release();
        }
    }
}
