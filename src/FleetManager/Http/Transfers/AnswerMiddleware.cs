using FleetManager.Http.Access;
using Microsoft.AspNetCore.Http.Features;

namespace FleetManager.Http.Transfers;

/// <summary>
/// Chooses how a route's answer reaches its client, so that a slow client holds little memory, and none can take a
/// part of an answer for the whole.
/// </summary>
internal sealed class AnswerMiddleware(RequestDelegate next, Limits limits)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var original = http.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        var transfer = Transfer.Of(http);
        try
        {
            await (CountsAs.Of(http) switch
            {
                Load.Streams => next(http),
                Load.Exports when HttpProtocol.IsHttp10(http.Request.Protocol) => SpoolAsync(http, transfer),
                Load.Exports => RunIntoAsync(http, transfer),
                _ => BufferAsync(http, transfer),
            });
        }
        finally
        {
            http.Features.Set(original);
        }
    }

    private async Task BufferAsync(HttpContext http, Transfer transfer)
    {
        using var answer = new BufferedAnswer(http, transfer);
        await RunIntoAsync(http, answer);
        await answer.SendAsync();
    }

    private async Task SpoolAsync(HttpContext http, Transfer transfer)
    {
        using var answer = new SpooledAnswer(http, transfer, limits);
        await RunIntoAsync(http, answer);
        await answer.FinishAsync();
    }

    private async Task RunIntoAsync(HttpContext http, Stream answer)
    {
        var body = new StreamResponseBodyFeature(answer);
        http.Features.Set<IHttpResponseBodyFeature>(body);
        await next(http);
        await body.CompleteAsync();
    }
}
