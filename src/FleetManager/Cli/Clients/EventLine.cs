using System.Globalization;
using System.Text.Json;

namespace FleetManager.Cli.Clients;

/// <summary>An event on one line. The widths are fixed, since the events to come cannot be measured.</summary>
internal static class EventLine
{
    private const int PositionWidth = 10;
    private const int TypeWidth = 15;
    private const int PlaceWidth = 14;

    public static string From(EventReply head, LocalTime time)
    {
        string?[] cells =
        [
            time.Format(head.At),
            $"{head.Position,PositionWidth}",
            Table.Pad(head.Type ?? "", TypeWidth),
            Table.Pad(head.Channel is null ? head.Reader ?? "" : $"{head.Reader}/{head.Channel}", PlaceWidth),
            Table.Pad(head.Station ?? "", PlaceWidth),
            .. Details(head.Type, head.Fields, time),
            .. (head.Deviations ?? []).Select(deviation => $"{deviation.Kind}: {DeviationsCommand.InWords(deviation)}"),
            head.Revises is [_, ..] ? $"revises {string.Join(", ", head.Revises)}" : null,
        ];
        return string.Join("  ", cells.Where(cell => !string.IsNullOrEmpty(cell))).TrimEnd();
    }

    private static string?[] Details(string? type, Dictionary<string, JsonElement> fields, LocalTime time)
    {
        string? Text(string name) => fields.TryGetValue(name, out var value) ? value.ToString() : null;

        string? Span(string lead, string name) =>
            fields.TryGetValue(name, out var value) && value.ValueKind == JsonValueKind.Number
                ? $"{lead} {LocalTime.Duration(value.GetDouble())}"
                : null;

        string? Time(string lead, string name) =>
            DateTimeOffset.TryParse(Text(name), CultureInfo.InvariantCulture, out var at)
                ? $"{lead} {time.Format(at)}"
                : null;

        string? Names(string lead, string name, string between = " or ") =>
            fields.TryGetValue(name, out var value) && value.ValueKind == JsonValueKind.Array
            && value.GetArrayLength() > 0
                ? $"{lead} {string.Join(between, value.EnumerateArray())}"
                : null;

        string? Values(string name) =>
            fields.TryGetValue(name, out var value) && value.ValueKind == JsonValueKind.Object
                ? PartCommands.InWords(value.Deserialize<Dictionary<string, JsonElement>>())
                : null;

        var inferred = Text("certainty") == "inferred" ? "inferred" : null;
        return type switch
        {
            "tag.arrived" => [Text("tag"), Text("label"), inferred],
            "tag.departed" => [Text("tag"), Text("label"), Span("after", "dwellMs"), inferred],
            "tag.data" => [Text("tag"), Text("label"), Values("fields") ?? Text("data"), Text("detail")],
            "tag.overdue" or "tag.missing" =>
            [
                Text("tag"),
                Text("label"),
                Span($"past {Text("route")}'s limit of", "limitMs"),
                Names("expected at", "next"),
                Names("uncertain: a gap at", "blindStations"),
                Time("ended", "endedAt"),
            ],
            "input.changed" => [$"input {Text("input")}", Text("on") == bool.TrueString ? "on" : "off"],
            "command.started" => [Text("command"), Text("arguments"), $"by {Text("by")}"],
            "command.ended" => [Text("command"), Text("outcome"), Text("detail")],
            "channel.down" => [Text("reason"), Text("detail")],
            "channel.up" => [Span("after a gap of", "gapMs")],
            "diagnostic" => [Text("code"), Text("text")],
            "clock.stepped" => [Span("by", "byMs")],
            "label.set" =>
                [Text("tag"), Text("label") ?? "(label removed)", Time("from", "from"), $"by {Text("by")}"],
            "part.result" =>
            [
                Text("part"),
                Text("passed") == bool.TrueString ? "passed" : "failed",
                Values("values"),
                $"by {Text("by")}",
            ],
            "part.scrapped" or "part.unscrapped" => [Text("part"), Text("reason"), $"by {Text("by")}"],
            "part.packed" or "part.unpacked" =>
            [
                Text("part"),
                Names("parts", "parts", ", "),
                Names("lots", "lots", ", "),
                Names("problems:", "problems", ", "),
                $"by {Text("by")}",
            ],
            "label.corrected" =>
                [Text("label"), $"was {Text("before") ?? Text("tag")}", Text("reason"), $"by {Text("by")}"],
            "deviation.accepted" => [Text("part"), Text("deviationId"), Text("reason"), $"by {Text("by")}"],
            "quarantine.opened" or "quarantine.released" =>
            [
                Text("quarantineId"),
                Names("parts", "parts", ", "),
                Text("lot"),
                Time("from", "from"),
                Time("to", "to"),
                Text("reason"),
                $"by {Text("by")}",
            ],
            "permit.decided" =>
            [
                Text("label") ?? Text("tag"),
                Text("allowed") == bool.TrueString ? "allowed" : "refused:",
                .. (fields.TryGetValue("reasons", out var reasons)
                    ? reasons.Deserialize<RefusalReply[]>(JsonSerializerOptions.Web)!
                    : [])
                    .Select(reason => reason.Text),
            ],
            "visit.imported" => [Text("tag"), Text("label"), Span("for", "dwellMs")],
            "history.imported" or "history.withdrawn" =>
            [
                $"{Text("visits")} visits", Time("from", "from"), Time("to", "to"), Text("reason"), $"by {Text("by")}",
            ],
            "history.restored" =>
                [Time("from a backup of", "backupAt"), $"events after position {Text("lastPosition")} are lost"],
            "journal.sealed" => [Time("up to", "until"), Text("digest")],
            _ => [],
        };
    }
}
