using FleetManager.Hosting;
using FleetManager.Http.Access;

namespace FleetManager.Http;

/// <summary>The HTTP interface, put together.</summary>
internal static class Api
{
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .AddRouting()
        .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
        .AddOpenApi(OpenApiSetup.Configure)
        .AddSingleton<KeyRing>()
        .AddSingleton<Readiness>()
        .AddSingleton<EventStream>();

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<ProblemMiddleware>();
        app.MapOpenApi();
        app.MapGet("/health", CheckHealthAsync).Takes().WithTags("Health").WithName("getHealth")
            .Produces<Health>().Produces<Health>(StatusCodes.Status503ServiceUnavailable)
            .WithSummary(
                "What is wrong, if anything. The status is 503 only if the program itself cannot do its work.");

        var api = app.MapGroup("/api/v1");
        api.MapReaders();
        api.MapHistory();
        api.MapExport();
    }

    private static async Task<IResult> CheckHealthAsync(
        Readiness readiness, HealthCheck check, CancellationToken cancel)
    {
        await readiness.TryAwaitAsync(cancel);
        var health = await check.CheckAsync(cancel);
        var sick = health.Status == HealthStatus.Unhealthy;
        return Results.Json(
            health, statusCode: sick ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK);
    }
}
