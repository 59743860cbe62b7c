using FleetManager.Configuration;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Exports;
using FleetManager.History.Imports;
using FleetManager.History.Queries;
using FleetManager.Hosting.Imports;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Http.Transfers;
using FleetManager.Storage;
using Microsoft.OpenApi;

namespace FleetManager.Http.Routes;

/// <summary>History from before this program.</summary>
internal static class ImportRoutes
{
    public const string Path = "/history/imports";

    /// <summary>A day.</summary>
    public const int MostMergeMs = 86_400_000;

    private static readonly QueryParameter<string> Source = new(
        "source",
        JsonSchemaType.String,
        "Where the history comes from, in any case. Its visits have that for their reader.",
        SourceName.Expected,
        SourceName.Normalize)
    {
        IsRequired = true,
    };

    private static readonly QueryParameter<string> Columns = Parameters.Name(
        "columns", "What the file calls its columns, as in time=Stamp,tag=card_id. To join two, time=Date%2BTime.");

    private static readonly QueryParameter<long?> MergeMs = Parameters.Number(
        "mergeMs", "Reads of a tag at a station that are at most this far apart are one visit.", 0, MostMergeMs);

    private static readonly QueryParameter<bool?> DryRun = Parameters.Flag(
        "dryRun", "Only read and check the file, and tell what was understood.");

    private static readonly QueryParameter<string> Reason = new(
        "reason",
        JsonSchemaType.String,
        "Why. It stays on record.",
        $"one line of 1 to {Label.MaxLength} characters",
        Label.Normalize);

    public static void MapImports(this RouteGroupBuilder api)
    {
        var imports = api.MapGroup("").WithTags("History").WithMetadata(Readiness.Errors);
        imports.MapGet(Path, ListAsync).For(Role.Viewer).Takes(Parameters.OfPaging)
            .WithMetadata(new CountsAs(Load.Queries)).WithName("listImports")
            .WithSummary("The imports of old history, with the progress of one that is under way.");
        imports.MapPost(Path, ImportAsync).For(Role.Operator)
            .Takes([Source, Columns, MergeMs, DryRun, .. FileParameters.All])
            .WithMetadata(new LargeBody(CsvTable.MaxBytes), new CountsAs(Load.Imports)).WithName("importHistory")
            .WithMetadata(new FileBody("text/csv", "application/x-ndjson", ExportFormat.Xlsx.MediaType))
            .WithSummary("Imports visits with the columns time, station, tag and perhaps departure and label.");
        imports.MapDelete(Path, WithdrawAsync).For(Role.Operator).Takes(Source, Reason)
            .WithMetadata(new CountsAs(Load.Imports), new MayFail(ErrorCode.NotFound)).WithName("withdrawHistory")
            .WithSummary("Withdraws all visits that were imported from a source.");
    }

    private static async Task<Page<HistoryImport>> ListAsync(
        HttpContext http, Readiness readiness, ImportQueries imports)
    {
        await readiness.AwaitHistoryAsync(http.RequestAborted);
        return Parameters.PagingIn(http.Request).Cut(imports.List());
    }

    private static async Task<ImportReport> ImportAsync(
        HttpContext http, HistoryImporter importer, ImportQueries imports, ImportMemory memory, EventClock clock)
    {
        var (source, isDryRun) = (Source.In(http.Request)!, DryRun.In(http.Request) ?? false);
        var merge = MergeMs.In(http.Request) is { } ms ? TimeSpan.FromMilliseconds(ms) : (TimeSpan?)null;
        var (options, cancel) = (OptionsIn(http.Request), http.RequestAborted);
        await AwaitHistoryAsync(http);
        importer.RefuseIfReader(source);
        await using var file = await Upload.ReceiveAsync(http);
        using var turn = isDryRun ? null : await importer.TakeTurnAsync(cancel);
        await AwaitHistoryAsync(http);
        ImportReport? report = null;
        await (await memory.BeginAsync(Begin, cancel)).Recording;
        return report!;

        Import Begin(long room)
        {
            var context = new LogContext(clock.Read().At, imports.StationNames())
            {
                MergeWithin = merge,
                MostMemory = room,
            };
            var (log, version) = (Read(file, options, context, cancel), imports.Version());
            var fresh = log.Errors is [] ? log.Besides(imports.Arriving) : [];
            if (log.Errors is [_, ..] errors)
            {
                throw FileParameters.Refusal(errors);
            }

            importer.RefuseIfNoRoom(fresh);
            report = new ImportReport(source, isDryRun, fresh.Count, log);
            return new(fresh.Count, log.Memory, isDryRun || fresh is [] ? Task.FromResult(true) : StoreAsync());

            async Task<bool> StoreAsync()
            {
                await importer.StoreAsync(source, fresh, version, Caller.Of(http), cancel);
                return true;
            }
        }
    }

    private static async Task<WithdrawalReport> WithdrawAsync(HttpContext http, HistoryImporter importer)
    {
        var (source, reason) = (Source.In(http.Request)!, Reason.In(http.Request));
        using var turn = await importer.TakeTurnAsync(http.RequestAborted);
        await AwaitHistoryAsync(http);
        var withdrawn = await importer.WithdrawAsync(source, reason, Caller.Of(http), http.RequestAborted);
        return new WithdrawalReport(withdrawn.Source, withdrawn.Visits);
    }

    private static async Task AwaitHistoryAsync(HttpContext http)
    {
        if (http.RequestServices.GetRequiredService<Database>().IsHeldBack)
        {
            throw ApiException.Stale(
                "Nothing was changed, since a node of release 1.0 is still at work, and could not read imported "
                + "history. Upgrade the cluster's last node, and try again.");
        }

        await http.RequestServices.GetRequiredService<Readiness>().AwaitHistoryAsync(http.RequestAborted);
        await http.RequestServices.GetRequiredService<Statements>().AwaitHistoryAsync();
    }

    private static CsvOptions OptionsIn(HttpRequest request)
    {
        try
        {
            var columns = ColumnNames.Parse(Columns.In(request) ?? "", LoggedVisit.Columns);
            return FileParameters.OptionsIn(request) with { Columns = columns };
        }
        catch (FileFormatException e)
        {
            throw FileParameters.Refusal(e);
        }
    }

    private static VisitLog Read(Stream file, CsvOptions options, LogContext context, CancellationToken cancel)
    {
        file.Position = 0;
        try
        {
            return new VisitLog(file, options, context, cancel);
        }
        catch (FileFormatException e)
        {
            throw FileParameters.Refusal(e);
        }
    }
}

/// <param name="Source">The source, as its imports spell it.</param>
/// <param name="Withdrawn">How many visits have ceased to count; 0 if they had been withdrawn before.</param>
internal sealed record WithdrawalReport(string Source, long Withdrawn);
