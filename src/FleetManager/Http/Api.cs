using FleetManager.Hosting;
using FleetManager.Hosting.Configuration;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FleetManager.Http;

/// <summary>The HTTP interface, put together.</summary>
internal static class Api
{
    public const string Prefix = "/api/v1";

    public static IServiceCollection AddApi(this IServiceCollection services)
    {
        services.TryAddSingleton<Limits>();
        return services
            .AddRouting()
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
            .AddReference()
            .AddSingleton<KeyRing>()
            .AddSingleton<FailedLogins>()
            .AddSingleton<Readiness>()
            .AddSingleton<EventStream>();
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<ProblemMiddleware>();
        app.UseMiddleware<AccessMiddleware>();
        app.UseMiddleware<LimitMiddleware>();
        app.MapReference();
        app.MapGet("/health", CheckHealthAsync).ForAnyone().Takes().WithTags("Health").WithName("getHealth")
            .Produces<Health>().Produces<Health>(StatusCodes.Status503ServiceUnavailable)
            .WithSummary(
                "What is wrong, if anything. The status is 503 only if the program itself cannot do its work. "
                + "Once a key exists, a caller with none gets only the field 'status'.");

        var api = app.MapGroup(Prefix);
        api.MapGet("/me", Caller.Describe).For(Role.Viewer).Takes().WithTags("Access").WithName("getCaller")
            .WithSummary("The name and role of the key that was sent.");
        api.MapLine();
        api.MapNodes();
        api.MapReaders();
        api.MapHistory();
        api.MapExport();
        api.MapOutputs();
        if (app.Services.GetService<DemoPlant>() is not null)
        {
            api.MapDemo();
        }
    }

    private static async Task<IResult> CheckHealthAsync(
        HttpContext http, Readiness readiness, HealthCheck check, CancellationToken cancel)
    {
        await readiness.TryAwaitAsync(cancel);
        var health = await check.CheckAsync(cancel);
        var sick = health.Status == HealthStatus.Unhealthy;
        return Results.Json(
            Caller.IsStranger(http) ? new { health.Status } : (object)health,
            statusCode: sick ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK);
    }
}
