using FleetManager.Domain.Commands;
using FleetManager.Hosting.Labels;

namespace FleetManager.Http;

/// <summary>The body of every error, as <c>application/problem+json</c>.</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Detail">The cause, for people.</param>
/// <param name="DeviceCode">The device's own code, if it gave one.</param>
/// <param name="Written">For a write that failed midway: the bytes known to be written, from its start.</param>
/// <param name="Errors">For a file: its faults by row.</param>
[OmitNulls]
internal sealed record Problem(
    int Status,
    string Title,
    string Code,
    string Detail,
    string? DeviceCode,
    int? Written,
    IReadOnlyList<RowError>? Errors);

/// <summary>Ends a request with a problem, from however deep in reading it the cause was found.</summary>
internal sealed class ApiException(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    public string Code => code;

    public Failure? Failure { get; private init; }

    public IReadOnlyList<RowError>? Errors { get; init; }

    public static ApiException From(Failure failure)
    {
        var status = failure.Code switch
        {
            FailureCode.InvalidRequest or FailureCode.Unsupported => StatusCodes.Status400BadRequest,
            FailureCode.NoTag or FailureCode.WrongTag or FailureCode.SeveralTags => StatusCodes.Status409Conflict,
            FailureCode.Busy => StatusCodes.Status429TooManyRequests,
            FailureCode.DeviceError or FailureCode.VerifyFailed => StatusCodes.Status502BadGateway,
            FailureCode.Offline or FailureCode.StorageUnavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status504GatewayTimeout,
        };
        return new ApiException(status, ApiJson.Spell(failure.Code), failure.Detail) { Failure = failure };
    }

    public static ApiException Invalid(string detail) =>
        new(StatusCodes.Status400BadRequest, "invalid-request", detail);

    public static ApiException Unauthorized(string detail) =>
        new(StatusCodes.Status401Unauthorized, "unauthorized", detail);

    public static ApiException Forbidden(string detail) => new(StatusCodes.Status403Forbidden, "forbidden", detail);

    public static ApiException TooLarge(string detail) =>
        new(StatusCodes.Status413PayloadTooLarge, "too-large", $"{detail} Send it in smaller parts.");

    public static ApiException Busy(string detail) => From(new Failure(FailureCode.Busy, detail));

    public static ApiException NotFound(string detail) => new(StatusCodes.Status404NotFound, "not-found", detail);

    public static ApiException Stale(string detail) => new(StatusCodes.Status503ServiceUnavailable, "stale", detail);

    public static ApiException StorageUnavailable(string detail) =>
        new(StatusCodes.Status503ServiceUnavailable, "storage-unavailable", detail);
}
