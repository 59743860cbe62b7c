using Microsoft.OpenApi;

namespace FleetManager.Http.Requests;

/// <summary>
/// A query parameter, declared once for reading it, for refusing any other, and for the OpenAPI file.
/// </summary>
internal abstract record QueryParameter(string Name, JsonSchemaType Type, string Description)
{
    public bool IsRequired { get; init; }

    /// <summary>As OpenAPI names it.</summary>
    public string? Format { get; init; } = Type == JsonSchemaType.Integer ? "int64" : null;

    public IReadOnlyList<string>? Choices { get; init; }
}

/// <param name="Expected">The values it takes, worded to follow "expected".</param>
/// <param name="Parse">Gives null for a value that it does not take.</param>
internal sealed record QueryParameter<T>(
    string Name, JsonSchemaType Type, string Description, string Expected, Func<string, T?> Parse)
    : QueryParameter(Name, Type, Description)
{
    /// <returns>Null if the request does not give it.</returns>
    public T? In(HttpRequest request) => request.Query[Name] switch
    {
        [] => IsRequired ? throw ApiException.Invalid($"'{Name}' is missing: expected {Expected}.") : default,
        [var text] => Read(text!),
        _ => throw ApiException.Invalid($"'{Name}' is given more than once."),
    };

    public T Read(string text) =>
        Parse(text) ?? throw ApiException.Invalid($"{Name}: expected {Expected}, not '{text}'.");
}

internal static class QueryParameterConventions
{
    /// <summary>
    /// Declares a route's query parameters. Any other is refused, so that a typing error selects nothing unmeant.
    /// </summary>
    public static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, params QueryParameter[] parameters) =>
        route.WithMetadata([.. parameters]).AddEndpointFilter((context, next) =>
        {
            var names = parameters.Select(parameter => parameter.Name);
            if (context.HttpContext.Request.Query.Keys.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault()
                is { } unknown)
            {
                var known = parameters.Length > 0 ? string.Join(", ", names) : "none";
                throw ApiException.Invalid($"Unknown query parameter '{unknown}'. This route takes: {known}.");
            }

            return next(context);
        });
}
