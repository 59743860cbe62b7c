using System.Net;
using FleetManager.Actors;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Parts;
using FleetManager.Configuration.Routes;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Protocols.Settings;
using FleetManager.Storage;

namespace FleetManager.Configuration;

/// <summary>Reads <c>Fleet</c>. What it returns after a fault is incomplete, and is never used.</summary>
internal static class FleetSection
{
    private const string DefaultName = "fleet";
    private const string ReadersExample = $$"""{ "press": {{ReaderSection.Example}} }""";
    private const string Example = """{ "Readers": { ... } }""";

    private static readonly TextSetting Zone = new(
        "TimeZone",
        "a time zone such as \"Europe/Berlin\" or \"UTC\"",
        text => TimeZones.Find(text.Trim())?.Id,
        "The plant's time zone, whose offset an EPCIS event has. By default, the host's.");

    private static readonly FlagSetting DecodeGs1 = new(
        "DecodeGs1", true, "Whether an export takes an id that has the form of a GS1 identifier for one.");

    public static SectionShape Shape { get; } = new(
    [
        new("Name", TextShape.Name with { Default = DefaultName }, "The source of every event."),
        new("Database", DatabaseSection.Shape, "Where the history is kept. A change needs a restart."),
        Field.Of(Zone),
        Field.Of(DecodeGs1),
        Field.Of(Hold.Setting),
        new("Readers", ReaderSection.ByName, "The readers, by name.") { IsRequired = true },
        new("Fields", FieldSection.ByName, "Named bytes of the tags' memory."),
        new("Parts", PartSection.Shape, "With this, even if it is empty, a label is a serial number: one part."),
        new("Stations", StationSection.ByName, "The stations that need a setting, by name."),
        new("Routes", RouteSection.ByName, "The ways that parts should take, by name."),
        new("Shifts", ShiftSection.ByName, "The shifts by which figures are given, by name."),
        new("Keys", KeySection.ByName, $"Keys to the API, by name. {KeySection.MakeOne}"),
        new("Proxies", NetworkList.Shape, "The reverse proxies whose X-Forwarded headers are believed."),
        new("Outputs", OutputSection.ByName, "The brokers and webhooks that get the events, by name."),
        new("Modbus", ModbusSection.Shape, "Where PLCs reach the stations' registers. A change needs a restart."),
        new("Cluster", ClusterSection.Shape, "This node's place among several. A change needs a restart."),
    ]);

    public static Contents? Read(Section file, string folder, IAddressLookup? lookup)
    {
        // One brace too many puts keys outside the section, where nothing else would notice them.
        var strays = Shape.Keys.Where(key => file[key] is not null).ToList();
        strays.ForEach(key => file[key]!.Refuse("this key stands outside \"Fleet\"", "Move it into that section."));

        var entry = strays.Count > 0 ? file["Fleet"] : file.Require("Fleet", $"Add \"Fleet\": {Example}.");
        if (entry is null || Section.Open(entry, Shape, Example) is not { } fleet)
        {
            return null;
        }

        var name = fleet["Name"]?.AsName("hall-2") ?? DefaultName;
        var (database, sealAfter) = DatabaseSection.Read(fleet["Database"], folder);
        var onSqlite = database is SqliteAddress && fleet.IsSound("Database");
        var cluster = ClusterSection.Read(fleet["Cluster"], onSqlite, folder);
        var fields = FieldSection.ReadAll(fleet["Fields"]);
        var fieldsAreSound = fleet.IsSound("Fields");
        var defaults = new ChannelDefaults(
            Hold.Read(fleet, Hold.Default), fieldsAreSound ? FieldSection.RangeOf(fields) : new MemoryRange(0, 1));

        var listed = strays.Contains("Readers")
            ? fleet["Readers"]
            : fleet.Require("Readers", $"Add \"Readers\": {ReadersExample}.");
        var entries = listed?.AsObject(ReadersExample);
        var aliases = new AddressAliases(lookup);
        var (sharing, inCluster) = (new AddressSharing(aliases), fleet["Cluster"] is not null);
        var readers = (entries ?? [])
            .Select(reader => ReaderSection.Read(reader, defaults, folder, sharing, inCluster))
            .OfType<ReaderPlan>()
            .ToList();

        // An id that is at fault has fallen back to its default, which would look like a second fault.
        var isSound = listed?.Descendants().All(each => !each.HasFault) == true;
        readers = isSound ? aliases.Unify(readers, mayShare: !inCluster) : readers;
        var stations = new ServedStations(readers, entries is null ? null : listed);
        var permits = new PermitSection(
            isSound ? readers : null, fleet["Modbus"] is not null || fleet.IsMisspelt("Modbus"));
        var ofStations = StationSection.ReadAll(fleet["Stations"], stations, permits);
        var parts = PartSection.Read(fleet["Parts"], ofStations with { Fields = fields }, fieldsAreSound);
        var routes = RouteSection.ReadAll(fleet["Routes"], stations, parts)
            .Select(route => PackingSection.ExceptContainers(route, parts)).ToList();
        var plan = new FleetPlan(name, [.. readers], [.. routes])
        {
            Parts = parts,
            Permits = permits.Conclude(fleet.IsSound("Routes") ? routes : null),
            TimeZone = fleet.Read(Zone)[Zone],
            Shifts = ShiftSection.ReadAll(fleet["Shifts"]),
            DecodesGs1 = fleet.Flag(DecodeGs1),
        };
        var keys = KeySection.ReadAll(fleet["Keys"]);
        return new(plan, database, keys, OutputSection.ReadAll(fleet["Outputs"], folder), cluster)
        {
            SealAfter = sealAfter,
            Proxies = NetworkList.Read(fleet["Proxies"], "proxy", "this would let any client claim any address"),
            Modbus = ModbusSection.Read(fleet["Modbus"]),
            Warnings =
            [
                .. ClusterSection.WarningsOf(cluster),
                .. aliases.Warnings,
                .. ListenScheme.WarningsOf(plan),
                .. PartSection.WarningsOf(plan),
                .. PackingSection.WarningsOf(plan),
            ],
        };
    }

    public sealed record Contents(
        FleetPlan Plan,
        DatabaseAddress Database,
        ValueList<ApiKey> Keys,
        ValueList<OutputPlan> Outputs,
        ClusterSettings? Cluster)
    {
        public TimeSpan? SealAfter { get; init; }

        public ValueList<IPNetwork> Proxies { get; init; }

        public ModbusSettings? Modbus { get; init; }

        public ValueList<string> Warnings { get; init; }
    }
}
