using System.Globalization;
using FleetManager.Actors;
using FleetManager.Configuration;
using FleetManager.Configuration.Parts;
using FleetManager.Domain.Lines;
using Route = FleetManager.Domain.Lines.Route;

namespace FleetManager.Cli;

/// <summary>What <c>check</c> prints of a line's parts, routes and shifts.</summary>
internal static class LineDescription
{
    public static void Print(FleetPlan plan, Terminal terminal)
    {
        foreach (var lines in plan.Routes.Select(Describe).Prepend(Describe(plan.Parts)).Append(DescribeShifts(plan)))
        {
            if (lines.OfType<string>().ToList() is [_, ..] said)
            {
                terminal.Print();
                said.ForEach(line => terminal.Print(line));
            }
        }
    }

    private static string?[] DescribeShifts(FleetPlan plan) =>
    [
        plan.Shifts is []
            ? null
            : $"Shifts, by the clock of {plan.TimeZone ?? $"this host ({TimeZoneInfo.Local.Id})"}:",
        .. plan.Shifts.Select(shift =>
            $"  {shift.Name}: {ShiftWords.Of(shift.From)} to {ShiftWords.Of(shift.To)}"
            + (shift.To <= shift.From ? " of the next day" : "")
            + (shift.Days is [] ? ", every day" : $", from {string.Join(", ", shift.Days.Select(ShiftWords.Of))}")),
    ];

    private static string?[] Describe(PartSetup parts) =>
    [
        .. parts.Fields.Select(field =>
            $"Field {field.Name}: bytes {field.Offset} to {field.Offset + field.Length - 1}, as "
            + $"{FieldWords.Of(field.As)}{(field.IsLittleEndian ? ", least significant first" : "")}"),
        parts.HasSerials ? "Labels are serial numbers." : null,
        parts.LabelFrom is null ? null : $"  Read from the field {parts.LabelFrom}",
        parts.VariantFrom is null ? null : $"  Variants from the field {parts.VariantFrom}",
        parts.StartingStations is [] ? null : $"  Parts start at {string.Join(" or ", parts.StartingStations)}",
        .. parts.Renamings.Select(name => $"{name.Station} was formerly {name.Former}."),
        .. parts.PackingStations.Select(at =>
            $"{at.Station} packs into containers whose tags start {string.Join(" or ", at.ContainerPrefixes)}"
            + (at.Count is { } count ? $", {count} to each." : ".")),
    ];

    private static string?[] Describe(Route route)
    {
        var tags = route.TagPrefixes is [] ? "every tag" : $"tags starting {string.Join(" or ", route.TagPrefixes)}";
        var variants = route.Variants is [] ? "" : $" of variant {string.Join(" or ", route.Variants)}";
        var map = RouteMap.Of(route);
        var steps = map.Steps.Select(
            (step, at) => string.Join(" or ", step) + (map.IsRequired(at) ? "" : " (optional)"));
        return
        [
            $"Route {route.Name}, {(route.Loop ? "a loop " : "")}for {tags}{variants}:",
            $"  {string.Join(" > ", steps)}",
            .. route.Dwell.Select(limit => Limits($"Dwell at {limit.Station}", limit.Min, limit.Max)),
            Limits("Transit between stations", min: null, route.MaxTransit),
            .. route.Between.Select(limit => Limits($"From {limit.From} to {limit.To}", limit.Min, limit.Max)),
            route.Results is [] ? null : $"  Must pass at: {string.Join(", ", route.Results)}",
            .. route.Rework.Select(way => $"  Rework: {string.Join(" > ", [way.From, .. way.Via, way.BackTo])}"
                + way.Max switch { null => "", 1 => ", once at most", var max => $", {max} times at most" }),
        ];
    }

    private static string? Limits(string what, TimeSpan? min, TimeSpan? max) => (min ?? max) is null
        ? null
        : $"  {what}: {string.Join(", ", new[] { Limit("at least", min), Limit("at most", max) }.OfType<string>())}";

    private static string? Limit(string bound, TimeSpan? span) =>
        span is null ? null : string.Create(CultureInfo.InvariantCulture, $"{bound} {span.Value.TotalSeconds} s");
}
