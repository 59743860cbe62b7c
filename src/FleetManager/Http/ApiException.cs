using FleetManager.Domain.Commands;
using FleetManager.Hosting.Labels;

namespace FleetManager.Http;

/// <summary>The body of every error, as <c>application/problem+json</c>.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Title">That status in words.</param>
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
    IReadOnlyList<RowError>? Errors)
{
    public const string MediaType = "application/problem+json";
}

/// <summary>Ends a request with a problem, from however deep in reading it the cause was found.</summary>
internal sealed class ApiException(ErrorCode error, string detail) : Exception(detail)
{
    public int Status => error.Status;

    public string Code => error.Name;

    public Failure? Failure { get; private init; }

    public IReadOnlyList<RowError>? Errors { get; init; }

    public static ApiException From(Failure failure) =>
        new(ErrorCode.Of(failure.Code), failure.Detail) { Failure = failure };

    public static ApiException Invalid(string detail) => new(ErrorCode.InvalidRequest, detail);

    public static ApiException Unauthorized(string detail) => new(ErrorCode.Unauthorized, detail);

    public static ApiException Forbidden(string detail) => new(ErrorCode.Forbidden, detail);

    public static ApiException TooLarge(string detail) =>
        new(ErrorCode.TooLarge, $"{detail} Send it in smaller parts.");

    public static ApiException Busy(string detail) => new(ErrorCode.Busy, detail);

    public static ApiException NotFound(string detail) => new(ErrorCode.NotFound, detail);

    public static ApiException Stale(string detail) => new(ErrorCode.Stale, detail);

    public static ApiException StorageUnavailable(string detail) => new(ErrorCode.StorageUnavailable, detail);
}
