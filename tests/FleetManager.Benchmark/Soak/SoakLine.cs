using System.Text.Json.Nodes;
using FleetManager.Domain.Lines;
using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Simulator;

namespace FleetManager.Benchmark.Soak;

/// <summary>Readers of every model, and every IO-Link head behind every master.</summary>
internal static class SoakLine
{
    /// <summary>Under 9 s, so that kills and faults meet the sealing, and each recovery meets sealed records.</summary>
    private const double SealAfterDays = 0.0001;

    private const string Loopback = "127.0.0.1";

    private static readonly LinkAddress Tcp = new TcpAddress(Loopback, 0);

    private static readonly Model Ascii = new("dte104-ascii", Channels: 2);
    private static readonly Model Binary = new("dte104-binary", Channels: 2);
    private static readonly Model Sygole = new("sygole-hf", UnitKey: "BusId", PollMs: 100);
    private static readonly Model Hf40 = new("sg-hf40", UnitKey: "Port", PollMs: 100);
    private static readonly Model Expert = new("iut-f191-expert", UnitKey: "Port", PollMs: 50);
    private static readonly Model Easy = new("iut-f191-easy", UnitKey: "Port", PollMs: 30);

    private static readonly (string Name, LinkAddress Address)[] Masters =
    [
        ("json", new JsonMasterAddress(Loopback, 0)),
        ("ifm", new IfmMasterAddress(Loopback, 0)),
        ("ice", new IceMasterAddress(Loopback, 0)),
    ];

    /// <summary>For each link, the readers on it.</summary>
    public static IReadOnlyList<SimulatedReader[]> Links { get; } =
    [
        .. Enumerable.Range(1, 6).Select(number => Link($"ascii{number}", Tcp, Ascii)),
        .. Enumerable.Range(1, 6).Select(number => Link($"binary{number}", Tcp, Binary)),
        .. Enumerable.Range(1, 4).Select(number => Link($"sygole{number}", Tcp, Sygole)),
        .. Enumerable.Range(1, 2).Select(number => Link($"bus{number}", Tcp, Sygole, Sygole, Sygole, Sygole)),
        .. Masters.Select(master => Link($"{master.Name}1", master.Address, Hf40, Expert, Easy)),
        .. Masters.Select(master => Link($"{master.Name}2", master.Address, Hf40)),
    ];

    public static IEnumerable<SimulatedReader> AllReaders => Links.SelectMany(link => link);

    public static IEnumerable<ChannelId> ChannelsOf(IEnumerable<SimulatedReader> readers) =>
        readers.SelectMany(reader => reader.Assignments).Select(assignment => assignment.Channel);

    public static bool IsSerialProtocol(SimulatedReader reader) => reader.Model == Sygole.Name;

    public static JsonObject Configuration(SimulatedPlant plant) => new()
    {
        ["Urls"] = $"http://{Loopback}:0",
        ["Fleet"] = new JsonObject
        {
            ["Database"] = new JsonObject { ["SealAfterDays"] = SealAfterDays },
            ["Readers"] = new JsonObject(AllReaders.Select(reader => Entry(reader.Name, Settings(reader, plant)))),
        },
    };

    public static JsonObject DatabaseOn(string postgres) =>
        new() { ["Provider"] = "PostgreSql", ["ConnectionString"] = postgres, ["SealAfterDays"] = SealAfterDays };

    private static SimulatedReader[] Link(string name, LinkAddress address, params Model[] models) =>
    [
        .. models.Select((model, index) =>
        {
            var reader = $"{name}-{index + 1}";
            var assignments = Enumerable.Range(1, model.Channels)
                .Select(number => new StationAssignment(new ChannelId(reader, number), $"{reader}.{number}"));
            int? unit = model.UnitKey is null ? null : index + 1;
            return new SimulatedReader(reader, model.Name, address, unit, [.. assignments]) { Bus = name };
        }),
    ];

    private static JsonObject Settings(SimulatedReader reader, SimulatedPlant plant)
    {
        var settings = new JsonObject
        {
            ["Model"] = reader.Model,
            ["Address"] = plant.AddressOf(reader.Name).ToString(),
            ["Channels"] = new JsonObject(reader.Assignments.Select(
                each => Entry($"{each.Channel.Number}", new JsonObject { ["Station"] = each.Station }))),
        };
        if (Array.Find([Sygole, Hf40, Expert, Easy], model => model.Name == reader.Model) is { } polled)
        {
            settings[polled.UnitKey!] = reader.Unit;
            settings["PollMs"] = polled.PollMs;
        }

        return settings;
    }

    private static KeyValuePair<string, JsonNode?> Entry(string key, JsonNode value) => new(key, value);

    /// <param name="PollMs">Above the model's default, so that two cores carry the line and its devices.</param>
    private sealed record Model(string Name, int Channels = 1, string? UnitKey = null, int? PollMs = null);
}
