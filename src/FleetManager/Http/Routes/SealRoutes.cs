using FleetManager.Configuration;
using FleetManager.Http.Access;
using FleetManager.Maintenance;
using FleetManager.Storage;

namespace FleetManager.Http.Routes;

/// <summary>How far the journal is sealed. Its events tell too, but may lie millions of others back.</summary>
internal static class SealRoutes
{
    public static void MapSeal(this RouteGroupBuilder api) => api
        .MapGet("/history/seal", GetAsync).For(Role.Viewer).WithTags("History").WithName("getSeal")
        .WithMetadata(Readiness.Errors, new CountsAs(Load.Queries))
        .WithSummary("How far the journal is sealed, and the digest that stands for all of that.");

    private static async Task<SealState> GetAsync(HttpContext http, Readiness readiness, Database database)
    {
        await readiness.AwaitHistoryAsync(http.RequestAborted);
        using var journal = new JournalReader(database.Journal);
        return new SealState(SealedPart.UpTo(journal.LastBlock));
    }
}

/// <param name="Sealed">Null until the first records are sealed.</param>
internal sealed record SealState(SealedPart? Sealed);
