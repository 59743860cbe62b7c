using System.Text.Json.Nodes;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Commands;

/// <summary>
/// Commands without a route of their own that several models have. They are named and answered alike.
/// </summary>
internal static class SharedCommands
{
    public static readonly CommandDefinition ReadUid =
        new("read-uid", CommandEffect.Reads, "Tells which tag is in the field now.")
        {
            Arguments = [Argument.Optional(StandardCommands.ExpectTag)],
        };

    public static readonly CommandDefinition Inputs =
        new("inputs", CommandEffect.Reads, "Reads the digital inputs, from input 1 on.");

    public static async Step<JsonObject> UidOf(ITagPort port, Job job) =>
        new() { ["tag"] = (await TagAccess.Choose(port, job.ExpectedTag())).Hex };

    public static JsonObject InputsResult(params bool[] inputs) =>
        new() { ["inputs"] = new JsonArray([.. inputs.Select(on => (JsonNode)on)]) };
}
