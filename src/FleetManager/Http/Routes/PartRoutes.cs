using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Configuration;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Queries;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using static FleetManager.Http.Requests.StatementFields;

namespace FleetManager.Http.Routes;

internal static class PartRoutes
{
    private static readonly QueryParameter<PartStatus?> Status = Parameters.Choice<PartStatus>(
        "status", "The part's status.");

    private static readonly QueryParameter<string> Variant = Parameters.Name("variant", "The part's variant.");

    private static readonly TextSetting Station = StatementFields.Station("Where it was tested.");

    private static readonly FlagSetting Passed = new("passed", false, "Whether the part is good.");

    private static readonly ObjectSetting Values = new(
        "values", $"an object of up to {ResultValues.MostValues} numbers or texts", "What was measured, by name.");

    private static readonly PositionSetting VisitId = new(
        "visitId", "The visit that it is for; by default the part's latest at that station.");

    private static readonly Argument[] OfResult =
        [Argument.Required(Station), Argument.Required(Passed), new(Values), new(VisitId)];

    private static readonly Argument[] OfScrap = [Argument.Required(Reason)], OfUnscrap = [new(Reason)];

    public static void MapParts(this RouteGroupBuilder history)
    {
        history.MapGet("/parts", List).For(Role.Viewer).WithTags("Parts").WithName("listParts")
            .Takes([Status, Parameters.Route, Variant, Parameters.From, Parameters.To, .. Parameters.OfPaging])
            .WithSummary("Parts in brief, in the order in which they began.");

        var one = history.MapGroup("/parts/{part}").WithTags("Parts").WithMetadata(new MayFail(ErrorCode.SeveralTags));
        one.MapGet("", Get).For(Role.Viewer).Takes()
            .WithName("getPart").WithSummary("All that is known of one part.");
        one.MapPost("/results", ReportAsync).TakesStatement(OfResult).WithName("reportResult")
            .WithSummary("Records what a station has found. It stands until a later result or a rework.");
        one.MapPost("/scrap", ScrapAsync).TakesStatement(OfScrap).WithName("scrapPart")
            .WithSummary("Scraps a part, which is then no longer awaited.");
        one.MapPost("/unscrap", UnscrapAsync).TakesStatement(OfUnscrap).WithName("unscrapPart")
            .WithSummary("Undoes a scrapping that was a mistake.");
        one.MapContents();
        one.MapLabelCorrection();
    }

    private static Page<Part> List(HttpRequest request, PartQueries parts)
    {
        var range = Parameters.SelectionIn(request);
        var selection = new PartSelection(
            Status.In(request), Parameters.Route.In(request), Variant.In(request), range.From, range.To);
        return parts.List(selection, Parameters.PagingIn(request));
    }

    private static PartRecord Get(string part, HttpContext http, PartQueries parts) =>
        parts.Record(Parameters.InPath(http, part));

    private static async Task<ReportedResult> ReportAsync(string part, HttpContext http, PartRecorder recorder)
    {
        var (name, body) = (Parameters.InPath(http, part), await JsonBody.ReadAsync(http, OfResult));
        var values = ResultValues.Check(JsonElement.Parse(body.TextOf(Values) ?? ResultValues.None));
        long? visit = body.TextOf(VisitId) is { } id ? long.Parse(id, CultureInfo.InvariantCulture) : null;
        var result = await recorder.ReportAsync(
            name, body[Station]!, body[Passed], values, visit, Idempotency.SpeakerOf(http, name, body));
        return new ReportedResult(
            result.Label ?? result.Tag.Hex,
            result.Station,
            result.Passed,
            JsonNode.Parse(result.Values)!.AsObject(),
            result.At,
            result.By,
            result.WasSeen ? result.Visit : null);
    }

    private static async Task<Scrapping> ScrapAsync(string part, HttpContext http, PartRecorder recorder)
    {
        var (name, body) = (Parameters.InPath(http, part), await JsonBody.ReadAsync(http, OfScrap));
        var scrap = await recorder.ScrapAsync(name, body[Reason]!, Idempotency.SpeakerOf(http, name, body));
        return new Scrapping(scrap.Label ?? scrap.Tag.Hex, Scrapped: true, scrap.Reason, scrap.At, scrap.By);
    }

    private static async Task<Scrapping> UnscrapAsync(string part, HttpContext http, PartRecorder recorder)
    {
        var (name, body) = (Parameters.InPath(http, part), await JsonBody.ReadAsync(http, OfUnscrap));
        var undone = await recorder.UnscrapAsync(name, body[Reason], Idempotency.SpeakerOf(http, name, body));
        return new Scrapping(undone.Label ?? undone.Tag.Hex, Scrapped: false, undone.Reason, undone.At, undone.By);
    }
}

/// <param name="Passed">Whether the part is good.</param>
/// <param name="Values">What was measured.</param>
/// <param name="VisitId">The visit that it is for; null if the part was not seen there.</param>
internal sealed record ReportedResult(
    string Part, string Station, bool Passed, JsonObject Values, Instant At, string By, long? VisitId);

/// <param name="Scrapped">Whether the part was scrapped by this, or that was undone.</param>
/// <param name="Reason">Why.</param>
internal sealed record Scrapping(string Part, bool Scrapped, string? Reason, Instant At, string By);
