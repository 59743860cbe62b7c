using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FleetManager.Contracts.Events;
using FleetManager.Domain;
using FleetManager.Domain.Time;

namespace FleetManager.Contracts;

/// <summary>Marks a type whose properties are left out of the JSON where they do not apply.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class OmitNullsAttribute : Attribute;

/// <summary>How the API spells things: camelCase names, kebab-case choices, and times in UTC.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // Quotes, '+' and names in any script stay readable. This JSON is never put into HTML.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new InstantConverter());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { EventShape.Open, OmitNulls } };
        return options;
    }

    public static string Spell<T>(T choice)
        where T : Enum => Spelling.Of(choice);

    private static void OmitNulls(JsonTypeInfo type)
    {
        if (type.Type.IsDefined(typeof(OmitNullsAttribute), inherit: false))
        {
            foreach (var property in type.Properties)
            {
                property.ShouldSerialize = (_, value) => value is not null;
            }
        }
    }

    private sealed class InstantConverter : JsonConverter<Instant>
    {
        public override Instant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Instant.From(reader.GetDateTimeOffset());

        public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options)
        {
            // The round-trip format has a fast path, and differs from ours only by a seventh decimal.
            Span<byte> text = stackalloc byte[32];
            value.ToDateTimeOffset().UtcDateTime.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture);
            text[length - 2] = (byte)'Z';
            writer.WriteStringValue(text[..(length - 1)]);
        }
    }
}
