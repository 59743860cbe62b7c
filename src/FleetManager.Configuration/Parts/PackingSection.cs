using FleetManager.Actors;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Parts;

/// <summary>Reads a station's <c>Packs</c>.</summary>
internal static class PackingSection
{
    private const string Containers = "ContainerTags";
    private const string Example = $$"""{ "{{Containers}}": ["31"], "Count": 12 }""";
    private const string Advice =
        $"Give \"{Containers}\" the first hex digits of the containers' tags, as in [\"31\"].";

    private static readonly NumberSetting Count = new(
        "Count", 1, 1, 100_000, "How many parts a container should get. By default, any number.");

    public static SectionShape Shape { get; } = new(
    [
        new(Containers, TagPrefixes.Shape with { MayBeEmpty = false }, "Hex prefixes of the containers' tags.")
        {
            IsRequired = true,
        },
        Field.WithoutDefault(Count),
    ]);

    public static PackingStation? Read(Entry? entry, string station)
    {
        if (entry is null || Section.Open(entry, Shape, Example) is not { } section)
        {
            return null;
        }

        var (list, count) = (section.Require(Containers, Advice), section.NumberOrNull(Count));
        if (list is { Kind: EntryKind.List, Children.Count: 0 })
        {
            list.Refuse("the list is empty", Advice);
        }

        return new PackingStation(station, TagPrefixes.Read(list), count);
    }

    /// <summary>A container that only comes to be filled has not skipped the stations before.</summary>
    public static Route ExceptContainers(Route route, PartSetup parts) => route with
    {
        ExceptedPrefixes =
        [
            .. parts.PackingStations.Where(at => RouteMap.Of(route).Serves(at.Station))
                .SelectMany(at => at.ContainerPrefixes).Distinct(),
        ],
    };

    public static IEnumerable<string> WarningsOf(FleetPlan plan) =>
        from packing in plan.Parts.PackingStations
        let channels = plan.Readers.SelectMany(reader => reader.Channels).Where(at => at.Station == packing.Station)
        from prefix in packing.ContainerPrefixes
        where !channels.Any(channel => Tracks(channel, prefix))
        select $"Fleet:Stations:{packing.Station}:Packs: no channel there tracks the tags that start {prefix}, "
            + "so those containers get no parts. Add the prefix to a channel's \"Tags\".";

    private static bool Tracks(ChannelPlan channel, string prefix) => channel.TagPrefixes is []
        || channel.TagPrefixes.Any(own =>
            own.StartsWith(prefix, StringComparison.Ordinal) || prefix.StartsWith(own, StringComparison.Ordinal));
}
