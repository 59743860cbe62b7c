using System.Globalization;
using FleetManager.Actors.Fleets;
using FleetManager.Configuration;
using FleetManager.Domain.Time;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Http.Transfers;
using Microsoft.OpenApi;

namespace FleetManager.Http.Routes;

internal static class ExportRoutes
{
    /// <summary>Says that parts may be missing from a file, for a client that does not open it.</summary>
    public const string WarningHeader = "Fleet-Warning";

    private const int MostGaps = 1000;

    private static readonly QueryParameter<ExportFormat> Format = new(
        "format",
        JsonSchemaType.String,
        "'csv', which is the default, 'xlsx', 'epcis' or 'parquet'.",
        "csv, xlsx, epcis or parquet",
        ExportFormat.Find)
    {
        Choices = [.. ExportFormat.All.Select(format => format.Name)],
    };

    private static readonly QueryParameter<Subject?> Of = Parameters.Choice<Subject>(
        "of", "The list whose filters choose the rows; by default that of visits.");

    private static readonly QueryParameter<bool?> Plain = Parameters.Flag(
        "plain", "For EPCIS: leave out all that may change later, so that a visit keeps one eventID for ever.");

    private enum Subject
    {
        Visits,
        Deviations,
        Recall,
    }

    public static void MapExport(this RouteGroupBuilder history) => history
        .MapGet("/export", ExportAsync).For(Role.Viewer)
        .WithMetadata(new CountsAs(Load.Exports), new MayFail(ErrorCode.NotFound, ErrorCode.Conflict))
        .Takes(
        [
            Format, Parameters.Zone, Of, Plain, .. Parameters.OfVisits, Parameters.Route, Parameters.Kind,
            .. RecallRoutes.OwnParameters,
        ])
        .WithName("exportVisits")
        .Produces<Stream>(
            StatusCodes.Status200OK,
            ExportFormat.Csv.MediaType,
            ExportFormat.Xlsx.MediaType,
            ExportFormat.Epcis.MediaType,
            ExportFormat.Parquet.MediaType)
        .WithSummary("The visits that match, or a recall, as a streamed file. A failure midway breaks the connection.");

    internal static Task SendAsync(HttpContext http, Export export, IEnumerable<IReadOnlyList<ExportRow>> batches)
    {
        Announce(http.Response, export, "visits", export.Warning);
        return export.WriteAsync(batches, http.Response.Body, http.RequestAborted);
    }

    private static async Task ExportAsync(
        HttpContext http,
        HistoryQueries history,
        RecallQueries recalls,
        Recaller recaller,
        Readiness readiness,
        Fleet fleet,
        EventClock clock)
    {
        var (request, plan) = (http.Request, fleet.Plan);
        var (format, zone) = (Format.In(request) ?? ExportFormat.Csv, Parameters.Zone.In(request) ?? TimeZoneInfo.Utc);
        var export = new Export(format, plan.Name, zone, clock.Read().At)
        {
            PlantZone = plan.TimeZone is { } id ? TimeZoneInfo.FindSystemTimeZoneById(id) : TimeZoneInfo.Local,
            DecodesGs1 = plan.DecodesGs1,
            IsPlain = Plain.In(request) ?? false,

            // In a cluster the rows may have run out because another node has just begun to rebuild the history.
            ConfirmWholeAsync = readiness.AwaitHistoryAsync,
        };
        await (Of.In(request) == Subject.Recall
            ? SendRecallAsync(http, export, history, recaller)
            : SendVisitsAsync(http, export, history, recalls));
    }

    private static Task SendVisitsAsync(HttpContext http, Export export, HistoryQueries history, RecallQueries recalls)
    {
        var request = http.Request;
        Refuse(request, RecallRoutes.OwnParameters, "asks for a recall, so it needs of=recall");
        var selection = Parameters.SelectionIn(request);
        if (Of.In(request) == Subject.Deviations)
        {
            Refuse(
                request,
                [Parameters.Reader],
                "does not go with of=deviations, since a deviation belongs to a station. Give 'station'");
            var flagged =
                history.VisitsOfDeviations(selection, Parameters.Route.In(request), Parameters.Kind.In(request));
            return SendAsync(http, export, Export.BatchesOf(history, flagged));
        }

        Refuse(
            request,
            [Parameters.Route, Parameters.Kind],
            "selects deviations, so it needs of=deviations (--of deviations)");
        export = export with
        {
            Gaps = recalls.GapsOf(selection, MostGaps),
            Aggregations = history.AllAggregations(selection),
        };
        return SendAsync(http, export, Export.BatchesOf(history, history.AllVisits(selection)));
    }

    private static async Task SendRecallAsync(
        HttpContext http, Export export, HistoryQueries history, Recaller recaller)
    {
        Refuse(
            http.Request,
            [Parameters.Tag, Parameters.Label, Parameters.Route, Parameters.Kind],
            "does not go with of=recall, which must leave out no part");
        var question = RecallRoutes.QuestionIn(http.Request);
        await using var file = CreateSpoolFile();
        var recall = await recaller.SpoolAsync(question, file, http.RequestAborted);
        var warning = recall.Summary.Complete ? null : "A part could be missing from this recall. The file says why.";
        Announce(http.Response, export, "recall", warning);
        await new RecallExport(export, question, recall).WriteAsync(history, http.Response.Body, http.RequestAborted);
    }

    /// <summary>A recall is most needed on a bad day, so it takes memory if the disk has no room.</summary>
    private static Stream CreateSpoolFile()
    {
        try
        {
            return TemporaryFile.HasRoom ? TemporaryFile.Create() : new MemoryStream();
        }
        catch (Exception e) when (TemporaryFile.IsFailure(e))
        {
            return new MemoryStream();
        }
    }

    private static void Refuse(HttpRequest request, QueryParameter[] parameters, string why)
    {
        if (Array.Find(parameters, parameter => request.Query.ContainsKey(parameter.Name)) is { } given)
        {
            throw ApiException.Invalid($"'{given.Name}' {why}.");
        }
    }

    private static void Announce(HttpResponse response, Export export, string name, string? warning)
    {
        var format = export.Format;
        var stamp = TimeZoneInfo.ConvertTime(export.CreatedAt.ToDateTimeOffset(), export.Zone)
            .ToString("yyyy-MM-dd-HHmmss", CultureInfo.InvariantCulture);
        response.ContentType = format == ExportFormat.Csv ? $"{format.MediaType}; charset=utf-8" : format.MediaType;
        response.Headers.ContentDisposition = $"attachment; filename=\"{name}-{stamp}{format.Extension}\"";
        response.Headers[WarningHeader] = warning;
    }
}
