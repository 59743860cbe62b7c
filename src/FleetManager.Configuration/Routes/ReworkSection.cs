using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Routes;

/// <summary>Reads a route's <c>Rework</c>.</summary>
internal static class ReworkSection
{
    private const string Example = """{ "From": "Leak", "Via": ["Repair"], "BackTo": "Leak", "Max": 2 }""";

    private static readonly NumberSetting Max = new("Max", 1, 1, 1000, "How often a part may; by default, any number.");

    public static SectionShape Shape { get; } = new(
    [
        new("From", TextShape.Name, "The station from which a part may be sent back.") { IsRequired = true },
        new("Via", new ListShape(TextShape.Name), "The stations that it goes through. They are not in Stations."),
        new("BackTo", TextShape.Name, "The station from which it must pass all again; by default, From."),
        Field.WithoutDefault(Max),
    ]);

    public static ValueList<Rework> ReadAll(
        Entry? ways, RouteMap route, RouteStations stations, ServedStations served) =>
        [.. (ways?.AsList($"[{Example}]") ?? []).Select(way => Read(way, route, stations, served)).OfType<Rework>()];

    private static Rework? Read(Entry entry, RouteMap route, RouteStations stations, ServedStations served)
    {
        if (Section.Open(entry, Shape, Example) is not { } section)
        {
            return null;
        }

        var from = stations.Read(section.Require("From", "Name the station from which a part may be sent back."));
        var backTo = stations.Read(section["BackTo"]) ?? from;
        var via = (section["Via"]?.AsList("""["Repair"]""") ?? [])
            .Select(item => ReadVia(item, route, served)).ToList();
        var max = section.NumberOrNull(Max);
        if (from is null || backTo is null || entry.HasFault || !stations.IsComplete)
        {
            return null;
        }

        if (route.StepOf(backTo) > route.StepOf(from))
        {
            section["BackTo"]!.Refuse(
                $"{Wording.Quote(backTo)} comes after {Wording.Quote(from)} on this route, so this is no way back",
                $"Name {Wording.Quote(from)} or an earlier station, or swap From and BackTo.");
        }

        return new Rework(from, [.. via.OfType<string>().Distinct()], backTo, max);
    }

    private static string? ReadVia(Entry item, RouteMap route, ServedStations served)
    {
        var station = item.AsName("Repair");
        if (station is not null && route.Serves(station))
        {
            item.Refuse(
                $"the station {Wording.Quote(station)} is a step of this route",
                "Take it out of Stations, so that good parts need not pass it. To go back to it, name it in BackTo.");
        }
        else if (station is not null)
        {
            served.Check(item, station);
        }

        return station;
    }
}
