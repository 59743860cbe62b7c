using System.Text.Json;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Http;

/// <summary>A request's body: one flat JSON object, whose fields are described as settings are.</summary>
internal sealed class JsonBody
{
    /// <summary>Four times the hex of the largest tag's whole memory.</summary>
    public const int MaxBytes = 512 * 1024;

    private const int MaxQuoted = 40;

    private readonly Dictionary<string, string> _fields;

    private JsonBody(Dictionary<string, string> fields) => _fields = fields;

    /// <summary>No body counts as an empty object, and a null as a field left out.</summary>
    public static async Task<JsonBody> ReadAsync(HttpContext http)
    {
        using var reader = new StreamReader(http.Request.Body);
        var text = await reader.ReadToEndAsync(http.RequestAborted);
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var field in ParseObject(string.IsNullOrWhiteSpace(text) ? "{}" : text))
        {
            if (field.Value is not null && !fields.TryAdd(field.Name, field.Value))
            {
                throw ApiException.Invalid($"'{field.Name}' is given more than once.");
            }
        }

        return new JsonBody(fields);
    }

    /// <summary>The values of some of the fields, whatever the others are.</summary>
    public SettingValues Read(params IEnumerable<Argument> arguments) =>
        arguments.Aggregate(default(SettingValues), (values, argument) =>
            Find(argument) is { } text ? values.With(argument.Setting, text) : values);

    /// <summary>Refuses any other field, since a misspelt <c>expectTag</c> would let a write reach any tag.</summary>
    public void AllowOnly(IEnumerable<Argument> arguments)
    {
        var known = arguments.Select(argument => argument.Setting.Key).ToList();
        if (_fields.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw ApiException.Invalid($"Unknown field '{unknown}'. This takes: {string.Join(", ", known)}.");
        }
    }

    private static List<(string Name, string? Value)> ParseObject(string text)
    {
        try
        {
            return JsonElement.Parse(text) is { ValueKind: JsonValueKind.Object } root
                ? [.. root.EnumerateObject().Select(field => (field.Name, TextOf(field.Value)))]
                : throw ApiException.Invalid("The body must be a JSON object.");
        }
        catch (JsonException e)
        {
            throw ApiException.Invalid(
                $"The body is not JSON: see line {e.LineNumber + 1}, column {e.BytePositionInLine + 1}.");
        }
        catch (InvalidOperationException)
        {
            throw ApiException.Invalid("The body holds half of a surrogate pair. Escape both halves, or send UTF-8.");
        }

        static string? TextOf(JsonElement value) => value.ValueKind == JsonValueKind.Null ? null : value.ToString();
    }

    private string? Find(Argument argument)
    {
        var setting = argument.Setting;
        if (!_fields.TryGetValue(setting.Key, out var text))
        {
            return argument.IsRequired
                ? throw ApiException.Invalid($"'{setting.Key}' is missing: expected {setting.Expected}.")
                : null;
        }

        var shown = argument.IsSecret ? "" : $", not '{(text.Length > MaxQuoted ? text[..MaxQuoted] + "…" : text)}'";
        return setting.Normalize(text)
            ?? throw ApiException.Invalid($"{setting.Key}: expected {setting.Expected}{shown}.");
    }
}
