using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Queries;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using static FleetManager.Http.Requests.StatementFields;

namespace FleetManager.Http.Routes;

/// <summary>What a person may put right. Neither edits what a reader saw.</summary>
internal static class CorrectionRoutes
{
    private static readonly TextSetting Label = Name("label", "The right one.");

    private static readonly HexSetting Tag = new(
        "tag", 1, TagId.MaxBytes, "With 'from', it picks one of two parts that were given the same label.");

    private static readonly TextSetting From = Time("from", "A time at which that tag had the part that is meant.");

    private static readonly Argument[] OfCorrection =
        [Argument.Required(Label), Argument.Required(Reason), new(Tag), new(From)];

    private static readonly Argument[] OfAcceptance = [Argument.Required(Reason)];

    public static void MapLabelCorrection(this RouteGroupBuilder part) => part
        .MapPost("/corrections", CorrectAsync).TakesStatement(OfCorrection).WithName("correctLabel")
        .WithSummary("Gives a part that has had the wrong label all along the right one.");

    public static void MapAcceptance(this RouteGroupBuilder history) => history
        .MapPost("/deviations/{id}/accept", AcceptAsync).TakesStatement(OfAcceptance).WithName("acceptDeviation")
        .WithSummary("Vouches for a part in spite of a deviation, which stays on record.");

    private static async Task<CorrectedLabel> CorrectAsync(
        string part, HttpContext http, PartRecorder recorder, PartQueries parts)
    {
        var (name, body) = (Parameters.InPath(http, part), await JsonBody.ReadAsync(http, OfCorrection));
        TagId? tag = body.TextOf(Tag) is { } hex ? TagId.Parse(hex) : null;
        var correction = new Correction(body[Label]!, body[Reason]!, tag, body.TimeOf(From));
        var done = await recorder.CorrectAsync(name, correction, Idempotency.SpeakerOf(http, name, body));
        var changed = parts.CountChanged(done.Periods.Select(period => period.Tag), done.At);
        return new CorrectedLabel(done.Label!, done.Label!, done.Former, done.Reason, done.At, done.By, changed);
    }

    private static async Task<AcceptedDeviation> AcceptAsync(string id, HttpContext http, PartRecorder recorder)
    {
        var body = await JsonBody.ReadAsync(http, OfAcceptance);
        var done = await recorder.AcceptAsync(id, body[Reason]!, Idempotency.SpeakerOf(http, id, body));
        return new AcceptedDeviation(id, done.Mentions[0].Name, new DeviationAcceptance(done.By, done.At, done.Reason));
    }
}

/// <param name="Before">The wrong label; null if it had none.</param>
/// <param name="Reason">Why.</param>
/// <param name="VisitsChanged">How many visits this has given another label.</param>
internal sealed record CorrectedLabel(
    string Part, string Label, string? Before, string Reason, Instant At, string By, long VisitsChanged);

/// <param name="Id">That of the deviation.</param>
/// <param name="Accepted">Who has vouched for the part, when and why.</param>
internal sealed record AcceptedDeviation(string Id, string Part, DeviationAcceptance Accepted);
