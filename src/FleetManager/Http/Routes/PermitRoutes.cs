using FleetManager.Configuration;
using FleetManager.Contracts.Events;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Permits;
using FleetManager.Hosting.Permits;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Http.Routes;

internal static class PermitRoutes
{
    private static readonly HexSetting Tag = new(
        "tag", TagId.MinBytes, TagId.MaxBytes, "One of the tags that are there; by default, the part that is there.");

    private static readonly Argument[] Fields = [new(Tag)];

    /// <summary>It is none of the history's queries, so that it never waits behind those.</summary>
    public static void MapPermits(this RouteGroupBuilder api)
    {
        var permit = api.MapGroup("/stations/{station}/permit").WithTags("Parts")
            .WithMetadata(new MayFail(ErrorCode.StorageUnavailable));
        permit.MapPost("", AskAsync).For(Role.Operator).Takes().WithMetadata(new BodyFields(Fields))
            .WithName("askPermit")
            .WithSummary("May the part at a station be worked there, now? A refusal is an answer, and no error.");
        permit.MapGet("", PreviewAsync).For(Role.Viewer).Takes().WithName("previewPermit")
            .WithSummary("What the station would be told now, for a screen. It is no permit, and is not journaled.");
    }

    private static PermitQuestion QuestionOf(string station, HttpContext http, PermitDesk desk) =>
        new(desk.StationNamed(UnicodeText.Compose(Parameters.InPath(http, station))), Caller.Of(http));

    private static async Task<PermitPreview> PreviewAsync(string station, HttpContext http, PermitDesk desk)
    {
        var question = QuestionOf(station, http, desk);

        // A screen must not allow a part that the PLC's registers have no room for.
        var (draft, isSettled) = await desk.PreviewAsync(
            question with { IsOnModbus = question.Station.Register is not null }, http.RequestAborted);
        return new PermitPreview(
            draft.Station,
            draft.IsAllowed,
            isSettled,
            Refusal.Of(draft),
            draft.Part?.Tag.Hex,
            draft.Part?.Label,
            draft.Variant,
            draft.Part?.Visit,
            draft.At);
    }

    private static async Task<PermitAnswer> AskAsync(string station, HttpContext http, PermitDesk desk)
    {
        var body = await JsonBody.ReadAsync(http, Fields);
        var question = QuestionOf(station, http, desk) with
        {
            Tag = body.TextOf(Tag) is { } hex ? TagId.Parse(hex) : null,
        };
        var (decided, position) = await desk.AskAsync(question, http.RequestAborted);
        return new PermitAnswer(
            decided.IsAllowed,
            Refusal.Of(decided),
            decided.Part?.Tag.Hex,
            decided.Part?.Label,
            decided.Variant,
            position,
            decided.Part?.Visit);
    }
}

/// <param name="Allowed">Whether the part may be worked.</param>
/// <param name="Reasons">Why not, in the order of their numbers.</param>
/// <param name="Tag">Null unless just one part is there.</param>
/// <param name="Position">That of its permit.decided.</param>
/// <param name="VisitId">The visit to name with a result, so that a late one cannot land on the next part.</param>
internal sealed record PermitAnswer(
    bool Allowed,
    IReadOnlyList<Refusal> Reasons,
    string? Tag,
    string? Label,
    string? Variant,
    long Position,
    long? VisitId);

/// <param name="Station">By today's name.</param>
/// <param name="Allowed">Whether the part would be allowed.</param>
/// <param name="Settled">False while a tag comes or goes, or its serial is unread. A permit waits for that.</param>
/// <param name="Reasons">Why not, in the order of their numbers.</param>
/// <param name="Tag">Null unless just one part is there.</param>
/// <param name="VisitId">That part's visit.</param>
internal sealed record PermitPreview(
    string Station,
    bool Allowed,
    bool Settled,
    IReadOnlyList<Refusal> Reasons,
    string? Tag,
    string? Label,
    string? Variant,
    long? VisitId,
    Instant At);
