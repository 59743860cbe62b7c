using FleetManager.Http.Events;
using Microsoft.OpenApi;

namespace FleetManager.Http.Reference;

/// <summary>
/// Describes each type of event. <c>Event</c> itself stays one open shape, so that a generated client survives a type
/// that it does not know; each type also gets a schema of its own, with just its fields.
/// </summary>
internal static class OpenApiEvents
{
    private const string Common = "position source type at";
    private const string OfChannel = "reader channel station?";
    private const string Verdicts = "deviations? revises?";
    private const string Failure = "detail? deviceCode?";
    private const string Alert =
        "reader channel station tag label? route visitId since limitMs uncertain blindStations endedAt?";

    /// <summary>A field with a question mark is there only where it applies.</summary>
    public static IReadOnlyList<(string Type, string Meaning, string Fields)> Kinds { get; } =
    [
        ("tag.arrived", "A visit began.", $"{OfChannel} tag visitId certainty arrivedAfter? rssi? deviations revises?"),
        (
            "tag.departed",
            "A visit ended.",
            $"{OfChannel} tag visitId certainty departedBefore? dwellMs unobservedMs deviations revises?"),
        ("tag.data", "A channel's ReadOnArrival has ended.", $"{OfChannel} tag visitId? outcome data? {Failure}"),
        ("tag.overdue", "A part still stands past its station's MaxSeconds.", Alert),
        ("tag.missing", "A part has reached no station within MaxTransitSeconds.", $"{Alert} next"),
        ("input.changed", "A digital input changed.", $"{OfChannel} input on"),
        ("channel.down", "A gap began.", $"{OfChannel} reason detail {Verdicts}"),
        ("channel.up", "A channel can see.", $"{OfChannel} gapMs {Verdicts}"),
        ("channel.added", "A channel began to serve a station.", $"{OfChannel} {Verdicts}"),
        ("channel.removed", "A channel ceased to serve a station.", $"{OfChannel} {Verdicts}"),
        ("diagnostic", "A device reported a code.", $"{OfChannel} code text"),
        (
            "command.started",
            "A command that changes something is about to be sent.",
            $"{OfChannel} commandId command arguments by idempotencyKey?"),
        ("command.ended", "It has ended.", $"{OfChannel} commandId command outcome result? written? {Failure}"),
        ("label.set", "A tag's label was set or taken off.", $"tag label? from? by {Verdicts}"),
        ("line.configured", "The program started, or its line changed.", $"stations channels routes {Verdicts}"),
        ("clock.stepped", "The host's clock stepped.", $"byMs {Verdicts}"),
        ("history.restored", "The database was restored from a backup.", "backupAt lastPosition"),
    ];

    /// <summary><c>TagArrivedEvent</c> for <c>tag.arrived</c>.</summary>
    public static string SchemaNameOf(string type) =>
        string.Concat(type.Split('.').Select(word => char.ToUpperInvariant(word[0]) + word[1..])) + nameof(Event);

    public static void Describe(OpenApiDocument document)
    {
        var any = (OpenApiSchema)document.Components!.Schemas![nameof(Event)];
        var rows = Kinds.Select(kind => $"| `{kind.Type}` | {kind.Meaning} | {SchemaNameOf(kind.Type)} |");
        any.Description += $"\n\n| `type` | Meaning | Schema |\n|---|---|---|\n{string.Join('\n', rows)}";
        foreach (var (type, meaning, listed) in Kinds)
        {
            var fields = $"{Common} {listed}".Split(' ');
            var schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Description = meaning,
                Required = fields.Where(field => !field.EndsWith('?')).ToHashSet(),
                Properties = fields.Select(field => field.TrimEnd('?'))
                    .ToDictionary(name => name, name => any.Properties![name]),
            };
            schema.Properties["type"] =
                new OpenApiSchema { Type = JsonSchemaType.String, Enum = [type], Description = meaning };
            document.AddComponent(SchemaNameOf(type), schema);
        }
    }
}
