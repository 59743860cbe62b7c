using FleetManager.Configuration;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;

namespace FleetManager.Http.Routes;

internal static class ContentRoutes
{
    private const int MostLots = 1000;

    private static readonly ListSetting Parts = StatementFields.Parts("Each comes out of whatever it was in.");
    private static readonly ListSetting Lots = new("lots", MostLots, "A lot may be in many parts.");
    private static readonly Argument[] OfPacking = [new(Parts), new(Lots)];

    public static void MapContents(this RouteGroupBuilder part)
    {
        part.MapPost("/contents", PackAsync).TakesStatement(OfPacking).WithName("packPart")
            .WithSummary("Records what has gone into an assembly or a container.");
        part.MapDelete("/contents/{item}", UnpackAsync).For(Role.Operator).Takes()
            .WithMetadata(Idempotency.Parameter, new MayFail(ErrorCode.Conflict)).WithName("unpackPart")
            .WithSummary("Takes a part or a lot out of an assembly or a container.");
    }

    private static async Task<ContentChange> PackAsync(string part, HttpContext http, ContainmentRecorder recorder)
    {
        var (name, body) = (Parameters.InPath(http, part), await JsonBody.ReadAsync(http, OfPacking));
        return body.Given is []
            ? throw ApiException.Invalid("Say what has gone into it: 'parts', 'lots' or both.")
            : Describe(
                await recorder.PackAsync(name, Parts.In(body), Lots.In(body), Idempotency.SpeakerOf(http, name, body)));
    }

    private static async Task<ContentChange> UnpackAsync(
        string part, string item, HttpContext http, ContainmentRecorder recorder)
    {
        var (name, taken) = (Parameters.InPath(http, part), Parameters.InPath(http, item));
        return Describe(
            await recorder.UnpackAsync(name, taken, Idempotency.SpeakerOf(http, $"{name}\n{taken}", body: default)));
    }

    private static ContentChange Describe(ContentsChanged change) => new(
        change.Container.Name, [.. change.Parts.Select(part => part.Name)], [.. change.Lots], change.At, change.By);
}

/// <summary>What has gone in or come out, without whatever was in there already.</summary>
/// <param name="Part">The container or the assembly.</param>
internal sealed record ContentChange(
    string Part, IReadOnlyList<string> Parts, IReadOnlyList<string> Lots, Instant At, string By);
