using FleetManager.Domain.Commands;
using FleetManager.Hosting.Labels;

namespace FleetManager.Http;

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
