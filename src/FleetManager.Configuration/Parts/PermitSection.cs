using System.Globalization;
using FleetManager.Actors;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Parts;

/// <summary>Reads the stations' <c>Permit</c> sections, each against those before it.</summary>
/// <param name="readers">Null if they have faults, which would only give a second one here.</param>
/// <param name="hasModbus">Whether the file has that section.</param>
internal sealed class PermitSection(IReadOnlyList<ReaderPlan>? readers, bool hasModbus)
{
    private const string Example = """{ "Output": "cell/4" }""";
    private const int LongestValueName = 100;

    private static readonly NumberSetting Register = new(
        "Register",
        0,
        0,
        ushort.MaxValue + 1 - RegisterMap.Size,
        "The first of its 100 Modbus registers, as it is sent.");

    private static readonly ChoiceSetting Unconfirmed = new(
        "Unconfirmed", "refuse", ["refuse", "allow"], "What to do with a part that may have passed a step in a gap.");

    private readonly List<(PermitStation Station, Entry Entry)> _read = [];

    public static SectionShape Shape { get; } = new(
    [
        new(
            "Output",
            new TextShape { Examples = ["cell/4"] },
            "The reader and the channel that are on for an allowed part."),
        Field.WithoutDefault(Register),
        new(
            "Values",
            new ListShape(TextShape.Name),
            "The names of up to eight numbers that come with a result on Modbus."),
        Field.Of(Unconfirmed),
    ]);

    public void Read(Entry? entry, string station)
    {
        if (entry is not null && Section.Open(entry, Shape, Example) is { } section)
        {
            var permit = new PermitStation(station)
            {
                Output = ReadOutput(section["Output"]),
                Register = ReadRegister(section),
                Values = ReadValues(section),
                AllowsUnconfirmed = section.Read(Unconfirmed)[Unconfirmed] == "allow",
            };
            _read.Add((permit, entry));
        }
    }

    /// <param name="routes">Null if they have faults.</param>
    public ValueList<PermitStation> Conclude(IReadOnlyList<Route>? routes)
    {
        bool IsOnRoute(string station) => routes?.Any(route => RouteMap.Of(route).Serves(station)) is not false;
        foreach (var (permit, entry) in _read.Where(each => !IsOnRoute(each.Station.Station)))
        {
            entry.Refuse(
                $"{Wording.Quote(permit.Station)} is on no route, so every part would be refused",
                "Add it to a route.");
        }

        return [.. _read.Select(each => each.Station)];
    }

    private static ValueList<string> ReadValues(Section section)
    {
        var entry = section["Values"];
        var names = (entry?.AsList("""["leakRate"]""") ?? [])
            .Select(item => item.AsName("leakRate")).OfType<string>().ToList();
        var fault = names.Count > RegisterMap.MostValues
            ? $"there are {names.Count} names, and room for {RegisterMap.MostValues}"
            : names.Distinct().Count() < names.Count ? "a name is given twice"
            : names.Exists(name => name.Length > LongestValueName) ? $"a name has over {LongestValueName} characters"
            : null;
        if (fault is not null)
        {
            entry!.Refuse(fault, "Give each of up to eight numbers a short name of its own.");
        }
        else if (names is not [] && section[Register.Key] is null && !section.IsMisspelt(Register.Key))
        {
            entry!.Refuse("these name numbers on Modbus, and the station has no registers", "Add \"Register\": 100.");
        }

        return [.. names];
    }

    private int? ReadRegister(Section section)
    {
        if (section.NumberOrNull(Register) is not { } first)
        {
            return null;
        }

        var entry = section[Register.Key]!;
        bool Overlaps(int? other) => other is { } start && Math.Abs(start - first) < RegisterMap.Size;
        if (_read.Find(each => Overlaps(each.Station.Register)).Station is { } clash)
        {
            entry.Refuse(
                $"the registers {first} to {first + RegisterMap.Size - 1} overlap those of "
                + $"{Wording.Quote(clash.Station)}, which begin at {clash.Register}",
                $"Leave {RegisterMap.Size} for each station.");
        }
        else if (!hasModbus)
        {
            entry.Refuse("nothing serves these registers", $"Add \"Modbus\": {ModbusSection.Example} to \"Fleet\".");
        }

        return first;
    }

    private ChannelId? ReadOutput(Entry? entry)
    {
        if (entry?.AsText("cell/4") is not { } text || readers is null)
        {
            return null;
        }

        if (text.Split('/') is not [var name, var digits]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            entry.RefuseValue("a reader and one of its channels, such as \"cell/4\"");
            return null;
        }

        var reader = readers.FirstOrDefault(each => Spelling.Fold(each.Name) == Spelling.Fold(name));
        var output = new ChannelId(reader?.Name ?? name, number);
        if (FaultOf(reader, output) is var (fault, remedy))
        {
            entry.Refuse(fault, remedy);
        }

        return output;
    }

    private (string Fault, string Remedy)? FaultOf(ReaderPlan? reader, ChannelId output) => reader switch
    {
        null => (
            $"there is no reader {Wording.Quote(output.Reader)}",
            Wording.Suggest(output.Reader, [.. readers!.Select(each => each.Name)], "reader")),
        _ when !reader.Model.Modes.Contains(ChannelMode.Output) => (
            $"a {reader.Model.Name} has no output that goes off by itself when its host is gone",
            "Use an output of a DTE104, or ask over Modbus or HTTP."),
        _ when !reader.Channels.Any(each => each.Number == output.Number && each.Mode == ChannelMode.Output) =>
            ($"{output} is not an output", "Give that channel \"Mode\": \"output\"."),
        { Model.KeepsOutputs: { } keeps } when reader.Settings[keeps] => (
            $"with {keeps.Key}, {reader.Name} would leave the permit on when its host is gone",
            $"Take \"{keeps.Key}\" out of that reader."),
        _ when _read.Find(each => each.Station.Output == output).Station is { } other =>
            ($"{output} gives the permits of {Wording.Quote(other.Station)} already",
                "Give each station an output of its own."),
        _ => null,
    };
}
