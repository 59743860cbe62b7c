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
            .. Details(head.Type, head.Fields),
        ];
        return string.Join("  ", cells.Where(cell => !string.IsNullOrEmpty(cell))).TrimEnd();
    }

    private static string?[] Details(string? type, Dictionary<string, JsonElement> fields)
    {
        string? Text(string name) => fields.TryGetValue(name, out var value) ? value.ToString() : null;

        string? Span(string lead, string name) =>
            fields.TryGetValue(name, out var value) && value.ValueKind == JsonValueKind.Number
                ? $"{lead} {LocalTime.Duration(value.GetDouble())}"
                : null;

        var inferred = Text("certainty") == "inferred" ? "inferred" : null;
        return type switch
        {
            "tag.arrived" => [Text("tag"), inferred],
            "tag.departed" => [Text("tag"), Span("after", "dwellMs"), inferred],
            "tag.data" => [Text("tag"), Text("data"), Text("detail")],
            "input.changed" => [$"input {Text("input")}", Text("on") == bool.TrueString ? "on" : "off"],
            "command.started" => [Text("command"), Text("arguments"), $"by {Text("by")}"],
            "command.ended" => [Text("command"), Text("outcome"), Text("detail")],
            "channel.down" => [Text("reason"), Text("detail")],
            "channel.up" => [Span("after a gap of", "gapMs")],
            "diagnostic" => [Text("code"), Text("text")],
            "clock.stepped" => [Span("by", "byMs")],
            _ => [],
        };
    }
}
