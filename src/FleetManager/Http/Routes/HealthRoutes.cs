using FleetManager.Hosting;
using FleetManager.Http.Access;
using FleetManager.Http.Requests;

namespace FleetManager.Http.Routes;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication app)
    {
        app.MapGet("/health", CheckAsync).ForAnyone().Takes().WithTags("Health").WithName("getHealth")
            .WithMetadata(new CountsAs(Load.Checks))
            .Produces<Health>().Produces<Health>(StatusCodes.Status503ServiceUnavailable)
            .WithSummary(
                "What is wrong, if anything. The status is 503 only if the program itself cannot do its work. "
                + "Once a key exists, a caller with none gets only the field 'status'.");

        // Many uptime monitors ask only for the status.
        app.MapMethods("/health", [HttpMethods.Head], CheckAsync).ForAnyone().Takes().ExcludeFromDescription()
            .WithMetadata(new CountsAs(Load.Checks));
    }

    private static async Task<IResult> CheckAsync(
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
