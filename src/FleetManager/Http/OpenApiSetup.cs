using FleetManager.Domain.Time;
using FleetManager.Http.Access;
using FleetManager.Protocols.Settings;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FleetManager.Http;

/// <summary>Tells the OpenAPI file what it cannot see in the handlers: query parameters, times and errors.</summary>
internal static class OpenApiSetup
{
    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            IsTime(type.Type) ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "FleetManager";
            document.Info.Description = "Where a line's tags are and have been, and when its readers could not see.";
            return Task.CompletedTask;
        });
        options.AddSchemaTransformer((schema, context, _) =>
        {
            if (IsTime(context.JsonTypeInfo.Type))
            {
                var nullable = context.JsonTypeInfo.Type == typeof(Instant?);
                schema.Type = nullable ? JsonSchemaType.String | JsonSchemaType.Null : JsonSchemaType.String;
                schema.Format = "date-time";
            }

            return Task.CompletedTask;
        });
        options.AddOperationTransformer(DescribeAsync);
        options.AddOperationTransformer(OpenApiSecurity.DescribeAsync);
    }

    private static bool IsTime(Type type) => (Nullable.GetUnderlyingType(type) ?? type) == typeof(Instant);

    private static OpenApiRequestBody Describe(BodyFields body)
    {
        var schema = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = body.Fields.ToDictionary(
                field => field.Setting.Key, IOpenApiSchema (field) => Describe(field.Setting)),
            Required = body.Fields.Where(field => field.IsRequired).Select(field => field.Setting.Key).ToHashSet(),
            AdditionalPropertiesAllowed = body.IsOpen,
        };
        return new()
        {
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = new() { Schema = schema } },
        };
    }

    private static OpenApiSchema Describe(Setting setting) => new()
    {
        Type = setting switch
        {
            NumberSetting => JsonSchemaType.Integer,
            FlagSetting => JsonSchemaType.Boolean,
            _ => JsonSchemaType.String,
        },
        Description = $"{setting.Description} Expected: {setting.Expected}.",
    };

    private static async Task DescribeAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        foreach (var parameter in context.Description.ActionDescriptor.EndpointMetadata.OfType<QueryParameter>())
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = parameter.Name,
                In = ParameterLocation.Query,
                Required = parameter.IsRequired,
                Description = parameter.Description,
                Schema = new OpenApiSchema { Type = parameter.Type },
            });
        }

        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<BodyFields>().FirstOrDefault() is { } body)
        {
            operation.RequestBody = Describe(body);
        }

        context.Document!.AddComponent(
            nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancel));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "An error, with a stable code and a detail that names the cause.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] =
                    new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };
    }
}
