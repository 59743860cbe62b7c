using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Actors;

namespace FleetManager.Tests.Support;

internal static class LineProcess
{
    /// <summary>Runs the real program on a line's devices, with its configuration and its data in a folder.</summary>
    public static ProgramProcess RunIn(
        this TestLine devices, Scratch scratch, Dictionary<string, string>? environment = null)
    {
        var fleet = new { Readers = devices.Plan.Readers.ToDictionary(reader => reader.Name, Describe) };
        File.WriteAllText(
            scratch.PathOf("appsettings.json"),
            JsonSerializer.Serialize(new { Urls = "http://127.0.0.1:0", Fleet = fleet }));
        return new ProgramProcess(scratch.Folder, environment ?? [], "run");
    }

    private static JsonObject Describe(ReaderPlan reader)
    {
        var settings = new JsonObject
        {
            ["Model"] = reader.Model.Name,
            ["Address"] = $"{reader.Address}",
            ["Station"] = reader.Name,
            ["HoldMs"] = 0,
        };
        if (reader.Unit is { } unit)
        {
            settings[reader.Model.Unit!.Key] = unit;
        }

        return settings;
    }
}
