using System.Text.Json;

namespace FleetManager.Tests.Resilience;

/// <summary>
/// Configurations in which each reader serves a station of its own name, with no hold to hide a fault.
/// </summary>
internal static class Lines
{
    public const string A = "E00401004C5F494C";
    public const string B = "E004015039BB7F79";

    public static readonly string[] Units = ["dte104-ascii", "dte104-binary", "sygole-hf"];
    public static readonly string[] MasterKinds = ["iolink-json", "iolink-ifm", "iolink-ice"];
    public static readonly string[] HeadModels = ["sg-hf40", "iut-f191-expert", "iut-f191-easy"];

    /// <summary>Every model of head on every kind of master.</summary>
    public static readonly string[] Heads = [.. MasterKinds.SelectMany(HeadsOn)];

    public static IEnumerable<string> HeadsOn(string master) => HeadModels.Select(model => $"{master}_{model}");

    /// <param name="readers">From <see cref="Units"/> and <see cref="Heads"/>.</param>
    public static string Of(IEnumerable<string> readers) => Configuration(readers, name => name.Split('_') switch
    {
        [var master, var model] => new
        {
            Model = model,
            Address = $"{master}://master.invalid",
            Port = Array.IndexOf(HeadModels, model) + 1,
            Station = name,
        },
        _ => new { Model = name, Address = $"tcp://{name}.invalid", Station = name },
    });

    public static string Bus(string[] readers, string address = "serial:COM3") => Configuration(
        readers,
        name => new { Model = "sygole-hf", Address = address, BusId = Array.IndexOf(readers, name), Station = name });

    private static string Configuration(IEnumerable<string> readers, Func<string, object> describe) =>
        JsonSerializer.Serialize(
            new { Fleet = new { HoldMs = 0, Readers = readers.ToDictionary(name => name, describe) } });
}
