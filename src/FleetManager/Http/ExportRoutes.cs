using System.Globalization;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Time;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using FleetManager.Hosting.Configuration;
using FleetManager.Http.Access;
using Microsoft.OpenApi;

namespace FleetManager.Http;

internal static class ExportRoutes
{
    private static readonly QueryParameter<ExportFormat> Format = new(
        "format",
        JsonSchemaType.String,
        "'csv', which is the default, 'xlsx' or 'epcis'.",
        "csv, xlsx or epcis",
        ExportFormat.Find);

    public static void MapExport(this RouteGroupBuilder api) => api
        .MapGet("/export", ExportAsync).For(Role.Viewer).WithMetadata(new CountsAs(Load.Exports))
        .Takes([Format, Parameters.Zone, .. Parameters.OfVisits])
        .WithTags("History").WithName("exportVisits")
        .Produces<Stream>(
            StatusCodes.Status200OK,
            ExportFormat.Csv.MediaType,
            ExportFormat.Xlsx.MediaType,
            ExportFormat.Epcis.MediaType)
        .WithSummary("Every visit that matches, as a streamed file. A failure midway breaks the connection.");

    internal static async Task SendAsync(HttpContext http, Export export, IEnumerable<IReadOnlyList<ExportRow>> batches)
    {
        var (response, format) = (http.Response, export.Format);
        var stamp = TimeZoneInfo.ConvertTime(export.CreatedAt.ToDateTimeOffset(), export.Zone)
            .ToString("yyyy-MM-dd-HHmmss", CultureInfo.InvariantCulture);
        response.ContentType = format == ExportFormat.Csv ? $"{format.MediaType}; charset=utf-8" : format.MediaType;
        response.Headers.ContentDisposition = $"attachment; filename=\"visits-{stamp}{format.Extension}\"";
        try
        {
            await export.WriteAsync(batches, response.Body, http.RequestAborted);
        }
        catch when (response.HasStarted)
        {
            // Half a recall list must not pass for the whole.
            http.Abort();
            throw;
        }
        catch
        {
            response.Headers.ContentDisposition = default;
            throw;
        }
    }

    private static async Task ExportAsync(
        HttpContext http, Readiness readiness, HistoryQueries history, Fleet fleet, EventClock clock)
    {
        var selection = Parameters.SelectionIn(http.Request);
        var export = new Export(
            Format.In(http.Request) ?? ExportFormat.Csv,
            fleet.Plan.Name,
            Parameters.Zone.In(http.Request) ?? TimeZoneInfo.Utc,
            clock.Read().At);
        await readiness.AwaitHistoryAsync(http.RequestAborted);
        await SendAsync(http, export, Export.BatchesOf(history, selection));
    }
}
