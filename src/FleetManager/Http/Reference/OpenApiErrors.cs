using FleetManager.Http.Access;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static FleetManager.Http.ErrorCode;

namespace FleetManager.Http.Reference;

/// <summary>Marks a route, or a group, with the errors that do not follow from its parameters, body and role.</summary>
internal sealed record MayFail(params ErrorCode[] Errors);

/// <summary>Gives each route a response for each status of its errors, with their codes.</summary>
internal static class OpenApiErrors
{
    public static async Task DescribeAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        var schema = await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancel);
        schema.Description = "An error.\n\n| Status | `code` | Meaning |\n|---|---|---|\n"
            + string.Join('\n', All.Select(error => $"| {error.Status} | `{error.Name}` | {error.Meaning} |"));
        context.Document!.AddComponent(nameof(Problem), schema);

        OpenApiResponse ResponseOf(string description) => new()
        {
            Description = description,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };

        operation.Responses ??= [];
        foreach (var status in All.Intersect(ErrorsOf(operation, context)).GroupBy(error => error.Status))
        {
            var codes = status.Select(error => $"`{error.Name}`: {error.Meaning}");
            operation.Responses[$"{status.Key}"] = ResponseOf(string.Join("\n\n", codes));
        }

        operation.Responses["default"] = ResponseOf("Any other error.");
    }

    private static IEnumerable<ErrorCode> ErrorsOf(
        OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var needsKey = metadata.OfType<AccessRule>().Any(rule => rule.Least is not null);
        var namesSomething = operation.Parameters?.Any(parameter => parameter.In == ParameterLocation.Path) == true;
        return
        [
            InvalidRequest,
            Forbidden,
            .. needsKey ? [Unauthorized, Busy] : (ErrorCode[])[],
            .. namesSomething ? [NotFound] : (ErrorCode[])[],
            .. operation.RequestBody is null ? (ErrorCode[])[] : [TooLarge],
            .. metadata.OfType<MayFail>().SelectMany(marked => marked.Errors),
        ];
    }
}
