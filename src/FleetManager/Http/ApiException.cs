namespace FleetManager.Http;

/// <summary>The body of every error, as <c>application/problem+json</c>.</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Detail">The cause, for people.</param>
internal sealed record Problem(int Status, string Title, string Code, string Detail);

/// <summary>Ends a request with a problem, from however deep in reading it the cause was found.</summary>
internal sealed class ApiException(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    public string Code => code;

    public static ApiException Invalid(string detail) =>
        new(StatusCodes.Status400BadRequest, "invalid-request", detail);

    public static ApiException NotFound(string detail) => new(StatusCodes.Status404NotFound, "not-found", detail);

    public static ApiException Stale(string detail) => new(StatusCodes.Status503ServiceUnavailable, "stale", detail);

    public static ApiException StorageUnavailable(string detail) =>
        new(StatusCodes.Status503ServiceUnavailable, "storage-unavailable", detail);
}
