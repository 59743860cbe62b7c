using System.Globalization;
using FleetManager.Configuration;
using FleetManager.History.Quarantines;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using static FleetManager.Http.Requests.StatementFields;

namespace FleetManager.Http.Routes;

internal static class QuarantineRoutes
{
    private static readonly QueryParameter<bool?> Open = Parameters.Flag(
        "open", "Only those that are open, or only those that have been released.");

    private static readonly ListSetting Held = Parts("The parts to hold. A container stands for its contents too.");
    private static readonly ListSetting Released = Parts("The parts to release; by default, all.");
    private static readonly TextSetting Lot = Name("lot", "Holds every part that this lot is in, or goes into.");
    private static readonly TextSetting Place = Station("Holds every part that was, or may have been, there.");
    private static readonly TextSetting From = Time("from", "The start of the station's range.");
    private static readonly TextSetting To = Time("to", "Its end.");

    private static readonly Argument[] OfOpening =
        [Argument.Required(Reason), new(Held), new(Lot), new(Place), new(From), new(To)];

    private static readonly Argument[] OfRelease = [Argument.Required(Reason), new(Released)];

    public static void MapQuarantines(this RouteGroupBuilder history)
    {
        var all = history.MapGroup("").WithTags("Recall");
        all.MapGet("/quarantines", List).For(Role.Viewer).Takes([Open, .. Parameters.OfPaging])
            .WithName("listQuarantines").WithSummary("Quarantines, in the order in which they were opened.");
        all.MapPost("/quarantines", OpenAsync).TakesStatement(OfOpening).WithName("openQuarantine")
            .WithSummary("Holds some parts, those of a lot, or those at a station in a range, until their release.");
        all.MapPost("/quarantines/{id}/release", ReleaseAsync).TakesStatement(OfRelease).WithName("releaseQuarantine")
            .WithSummary("Releases a quarantine, or some of its parts.");
    }

    private static Page<Quarantine> List(HttpRequest request, QuarantineQueries quarantines) =>
        quarantines.List(Open.In(request), Parameters.PagingIn(request));

    private static async Task<Quarantine> OpenAsync(HttpContext http, ContainmentRecorder recorder)
    {
        var body = await JsonBody.ReadAsync(http, OfOpening);
        var rule = (body.Has(Held), body[Lot], body[Place], body.TimeOf(From), body.TimeOf(To)) switch
        {
            (true, null, null, null, null) => null,
            (false, { } lot, null, null, null) => new RecallQuestion { Lot = lot },
            (false, null, { } station, { } from, { } to) => new RecallQuestion(station, from, to),
            _ => throw ApiException.Invalid(
                "Say what to hold in one of three ways: 'parts', or 'lot', or all of 'station', 'from' and 'to'."),
        };
        return await recorder.QuarantineAsync(
            Held.In(body), rule, body[Reason]!, Idempotency.SpeakerOf(http, "", body));
    }

    private static async Task<Quarantine> ReleaseAsync(string id, HttpContext http, ContainmentRecorder recorder)
    {
        var body = await JsonBody.ReadAsync(http, OfRelease);
        return long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? await recorder.ReleaseAsync(
                number, Released.In(body), body[Reason]!, Idempotency.SpeakerOf(http, id, body))
            : throw ApiException.NotFound($"There is no quarantine '{id}'. /quarantines lists them with their ids.");
    }
}
