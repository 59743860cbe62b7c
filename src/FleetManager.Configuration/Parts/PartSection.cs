using FleetManager.Actors;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;

namespace FleetManager.Configuration.Parts;

/// <summary>Reads <c>Fleet:Parts</c>, and looks for what keeps a line from knowing its parts.</summary>
internal static class PartSection
{
    private const string Example = """{ "LabelFrom": "serial", "VariantFrom": "variant" }""";

    public static SectionShape Shape { get; } = new(
    [
        new("LabelFrom", TextShape.Name, "The field that holds a part's serial number."),
        new("VariantFrom", TextShape.Name, "The field that holds a part's variant."),
    ]);

    /// <param name="setup">With the fields and the stations.</param>
    /// <param name="fieldsAreSound">False if Fields has a fault, which may be why a field is missing.</param>
    public static PartSetup Read(Entry? entry, PartSetup setup, bool fieldsAreSound)
    {
        var section = entry is null ? null : Section.Open(entry, Shape, Example);
        return setup with
        {
            HasSerials = entry is not null || setup.StartingStations is not [],
            LabelFrom = ReadField(section?["LabelFrom"], setup.Fields, fieldsAreSound),
            VariantFrom = ReadField(section?["VariantFrom"], setup.Fields, fieldsAreSound),
        };
    }

    /// <summary>These are no faults, since a label and its variant can also come through the API.</summary>
    public static IEnumerable<string> WarningsOf(FleetPlan plan)
    {
        var parts = plan.Parts;
        var reads = plan.Readers.SelectMany(reader => reader.Channels).Select(channel => channel.ReadOnArrival);
        foreach (var (key, name) in new[] { ("LabelFrom", parts.LabelFrom), ("VariantFrom", parts.VariantFrom) })
        {
            if (parts.Fields.FirstOrDefault(field => field.Name == name) is { } field
                && !reads.Any(range => range is not null && field.LiesWithin(range.Offset, range.Length)))
            {
                yield return $"Fleet:Parts:{key}: no channel reads the field '{name}', so it is known only when a "
                    + "command reads or writes it. Give a channel \"ReadOnArrival\": true.";
            }
        }

        foreach (var route in plan.Routes.AsEnumerable())
        {
            if (route.Variants is not [] && !parts.HasSerials)
            {
                yield return $"Fleet:Routes:{route.Name}:Variants: no variant is read from the tags, so this route "
                    + "judges only parts that get one with their label. Name its field in Parts:VariantFrom.";
            }

            var map = RouteMap.Of(route);
            if (parts.StartingStations.Where(map.Serves).ToList() is [var start, ..] starts
                && starts.TrueForAll(each => map.StepOf(each) is > 0 and var step && map.RequiresAnyBefore(step)))
            {
                yield return $"Fleet:Routes:{route.Name}:Stations: parts start at '{start}', so a part that has passed "
                    + "the stations before it is incomplete. List that station first.";
            }
        }
    }

    private static string? ReadField(Entry? entry, ValueList<TagField> fields, bool areSound)
    {
        if (entry?.AsName("serial") is not { } name)
        {
            return null;
        }

        var field = fields.FirstOrDefault(each => Spelling.Fold(each.Name) == Spelling.Fold(name));
        if (field is null && areSound)
        {
            entry.Refuse(
                $"there is no field {Wording.Quote(name)}",
                fields is []
                    ? $"Add \"Fields\": {FieldSection.Example}."
                    : Wording.Suggest(name, [.. fields.Select(each => each.Name)], "field"));
        }

        return field?.Name;
    }
}
