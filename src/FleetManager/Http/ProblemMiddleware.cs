using System.Data.Common;
using Akka.Actor;
using FleetManager.Cluster;
using FleetManager.Storage;
using Microsoft.AspNetCore.WebUtilities;

namespace FleetManager.Http;

/// <summary>Gives every failure the one shape of <see cref="Problem"/>, also those of routing.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> log)
{
    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
            if (!http.Response.HasStarted && OfRouting(http) is { } unrouted)
            {
                await WriteAsync(http, unrouted);
            }
        }
        catch (OperationCanceledException) when (http.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, and there is nobody to tell.
        }
        catch (Exception e) when (!http.Response.HasStarted)
        {
            await WriteAsync(http, Explain(e));
        }
    }

    private static ApiException? OfRouting(HttpContext http) => http.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound =>
            ApiException.NotFound($"There is no route {http.Request.Path}. /openapi/v1.json lists them all."),
        StatusCodes.Status405MethodNotAllowed =>
            new ApiException(ErrorCode.WrongMethod, $"{http.Request.Path} does not take {http.Request.Method}."),
        _ => null,
    };

    private static Task WriteAsync(HttpContext http, ApiException failure)
    {
        http.Response.StatusCode = failure.Status;
        var problem = new Problem(
            failure.Status,
            ReasonPhrases.GetReasonPhrase(failure.Status),
            failure.Code,
            failure.Message,
            failure.Failure?.DeviceCode,
            failure.Failure?.Written,
            failure.Errors);
        return http.Response.WriteAsJsonAsync(problem, ApiJson.Options, Problem.MediaType);
    }

    private ApiException Explain(Exception e)
    {
        switch (e)
        {
            case ApiException known:
                return known;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large:
                return ApiException.TooLarge(large.Message);
            case BadHttpRequestException bad:
                return ApiException.Invalid(bad.Message);
            case DbException or StorageException:
                return ApiException.StorageUnavailable($"The history cannot be read: {e.Message}");
            case ForwardingException { IsTooLarge: true }:
                return ApiException.TooLarge(e.Message);
            case ForwardingException:
                return ApiException.StorageUnavailable(e.Message);
            case AskTimeoutException:
                return new ApiException(ErrorCode.Timeout, "The readers did not answer in time.");
            default:
                log.LogError(e, "A request failed");
                return new ApiException(ErrorCode.Internal, "This is a bug; see the log.");
        }
    }
}
