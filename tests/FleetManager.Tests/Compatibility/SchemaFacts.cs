using System.Text.Json.Nodes;

namespace FleetManager.Tests.Compatibility;

/// <summary>Spells a JSON Schema as facts, so that an addition adds lines and any other change loses one.</summary>
internal static class SchemaFacts
{
    /// <param name="isInput">
    /// A writer relies on what it may leave out and may send. A reader relies on what is always there, and never null.
    /// </param>
    public static IEnumerable<string> Of(string path, JsonNode? node, bool isInput)
    {
        if (node is not JsonObject schema)
        {
            return [];
        }

        var types = Values(schema["type"]).Order().ToList();
        var required = Values(schema["required"]).ToHashSet();
        return
        [
            .. (isInput || types is [] ? types : [string.Join('|', types)]).Select(type => $"{path}: {type}"),
            .. Values(schema["$ref"]).Select(reference => $"{path}: {reference.Split('/')[^1]}"),
            .. Values(schema["enum"] ?? schema["const"]).Select(value => $"{path} = {value}"),
            .. Values(isInput ? schema["default"] : null).Select(value => $"{path} defaults to {value}"),
            .. from field in schema["properties"]?.AsObject() ?? []
               let name = $"{path}.{field.Key}"
               from fact in Of(name, field.Value, isInput).Append(Presence(name, required.Contains(field.Key), isInput))
               select fact,
            .. Of($"{path}[]", schema["items"], isInput),
            .. Of($"{path}.*", schema["additionalProperties"], isInput),
            .. Of($"{path}({schema["if"]?["properties"]?["Model"]?["const"]})", schema["then"], isInput),
            .. from keyword in (string[])["allOf", "anyOf", "oneOf"]
               from part in schema[keyword]?.AsArray() ?? []
               from fact in Of(path, part, isInput)
               select fact,
        ];
    }

    public static string Presence(string name, bool isRequired, bool isInput) => (isRequired, isInput) switch
    {
        (false, true) => $"{name} may be left out",
        (true, false) => $"{name} is always there",
        _ => name,
    };

    private static IEnumerable<string> Values(JsonNode? node) => node switch
    {
        null => [],
        JsonArray many => many.Select(value => $"{value}"),
        _ => [node is JsonValue ? $"{node}" : node.ToJsonString()],
    };
}
