using FleetManager.Http.Access;
using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace FleetManager.Http.Reference;

/// <summary>The API's reference: the OpenAPI file, and a page that shows it with no outside request.</summary>
internal static class OpenApiSetup
{
    private const string Introduction = """
        Where a line's tags are and have been, and when its readers could not see.

        - Times go out in UTC, and come in as ISO 8601 with an offset. `from` is inclusive and `to` exclusive.
        - Bytes and tag ids go out as upper-case hex.
        - A list is oldest first. Repeat the request with `cursor` until `next` is null.
        - Later releases add fields, event types and error codes. Ignore those that you do not know.
        """;

    // The lambda lets the compiler add the doc comments of our types to the file.
    public static IServiceCollection AddReference(this IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.CreateSchemaReferenceId = OpenApiSchemas.NameOf;
        options.AddSchemaTransformer(OpenApiSchemas.DescribeAsync);
        options.AddOperationTransformer(OpenApiRequests.DescribeAsync);
        options.AddOperationTransformer(OpenApiErrors.DescribeAsync);
        options.AddOperationTransformer(OpenApiSecurity.DescribeAsync);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "FleetManager", Version = "1", Description = Introduction };

            // A generated client puts the paths, which begin with a slash, right behind it.
            document.Servers = [.. document.Servers!.Select(own => new OpenApiServer { Url = own.Url?.TrimEnd('/') })];
            OpenApiEvents.Describe(document);
            Glossary.Complete(document);
            return Task.CompletedTask;
        });
    });

    public static void MapReference(this WebApplication app)
    {
        app.MapOpenApi().ForAnyone();
        app.MapScalarApiReference("/reference", (options, http) =>
        {
            var nonce = Guid.NewGuid().ToString("N");
            options.WithTitle("FleetManager API").WithFavicon("../assets/icon.svg").WithNonce(nonce)
                .DisableDefaultFonts().DisableTelemetry().DisableAgent().DisableMcp()
                .HideClientButton().HideDeveloperTools().WithOperationTitleSource(OperationTitleSource.Path);

            // It shares its origin with the page, and so could read a stored key. It can send that nowhere.
            http.Response.Headers.ContentSecurityPolicy =
                $"default-src 'self'; script-src 'self' 'nonce-{nonce}'; style-src 'self' 'unsafe-inline'; "
                + "img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        }).ForAnyone();
    }
}
