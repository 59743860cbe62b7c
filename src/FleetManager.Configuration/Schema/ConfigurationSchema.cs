using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Schema;

/// <summary>Writes the shapes by which the file is read as a JSON Schema, in the draft that editors know.</summary>
public static class ConfigurationSchema
{
    public const string FileName = "fleetmanager.schema.json";

    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Generate()
    {
        var schema = Describe(ConfigurationFile.Shape);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "$comment", "Written by 'fleetmanager schema'. Changes made here are lost.");
        schema.Insert(2, "title", "FleetManager's configuration");

        // Visual Studio Code's own keywords, without which it marks each comment in a .json file as an error.
        schema.Insert(3, "allowComments", true);
        schema.Insert(4, "allowTrailingCommas", true);
        return schema.ToJsonString(Layout) + "\n";
    }

    private static JsonObject Describe(Shape shape) => shape switch
    {
        SettingShape { Setting: var setting } => Describe(setting),
        ChoiceShape choice => Keywords(("enum", ListOf(choice.Choices))),
        NumberShape number => Keywords(
            ("type", number.IsWhole ? "integer" : "number"), ("minimum", number.Min), ("maximum", number.Max)),
        TextShape text => Keywords(
            ("type", "string"),
            ("minLength", 1),
            ("maxLength", text.MaxLength),
            ("pattern", text.Pattern),
            ("default", text.Default),
            ("examples", ListOf(text.Examples))),
        ListShape list => Keywords(
            ("type", "array"), ("minItems", list.MayBeEmpty ? null : 1), ("items", Describe(list.Item))),
        MapShape map => Keywords(
            ("type", "object"),
            ("minProperties", map.MayBeEmpty ? null : 1),
            ("propertyNames", Describe(map.Names)),
            ("additionalProperties", Describe(map.Value))),
        SectionShape section => Describe(section),
        EitherShape either => Merge(Describe(either.One), Describe(either.Other)),
        VariantShape variants => Describe(variants),
        _ => throw new ArgumentException($"No schema is known for {shape}.", nameof(shape)),
    };

    /// <summary>Each keyword is about one type, so both shapes' can stand together.</summary>
    private static JsonObject Merge(JsonObject one, JsonObject other)
    {
        one["type"] = new JsonArray(one["type"]!.DeepClone(), other["type"]!.DeepClone());
        foreach (var (keyword, value) in other)
        {
            one.TryAdd(keyword, value?.DeepClone());
        }

        return one;
    }

    private static JsonObject Describe(Setting setting) => setting switch
    {
        NumberSetting number => Keywords(
            ("type", "integer"), ("minimum", number.Min), ("maximum", number.Max), ("default", number.Default)),
        FlagSetting flag => Keywords(("type", "boolean"), ("default", flag.Default)),
        ChoiceSetting choice => Keywords(
            ("enum", ListOf(choice.Choices.SelectMany(Spellings))), ("default", Spellings(choice.Default)[0])),
        _ => Describe(new TextShape()),
    };

    private static JsonObject Describe(SectionShape section) => Keywords(
        ("type", "object"),
        ("required", ListOf(section.Fields.Where(each => each.IsRequired).Select(each => each.Key))),
        ("oneOf", ListOf(section.OneOf.Select(key => Keywords(("required", ListOf([key])))))),
        ("properties", new JsonObject(section.Fields.Select(Describe))),
        ("additionalProperties", section.IsOpen ? null : false));

    private static KeyValuePair<string, JsonNode?> Describe(Field field)
    {
        var schema = Describe(field.Value);
        schema.Insert(0, "description", field.Description);
        if (field.IsRequired)
        {
            schema.Remove("default");
        }

        return new(field.Key, schema);
    }

    // Unlike oneOf, if and then let an editor name the key at fault, rather than say that no variant fits.
    private static JsonObject Describe(VariantShape shape)
    {
        var schema = Describe(shape.Common with { IsOpen = true });
        schema["allOf"] = ListOf(shape.Variants.Select(variant => Keywords(
            ("if", Keywords(
                ("required", ListOf([shape.Key])),
                ("properties", Keywords((shape.Key, Keywords(("const", variant.Value))))))),
            ("then", Describe(variant.Shape)))));
        return schema;
    }

    /// <summary>A choice such as a block size is written as a number, or in quotes.</summary>
    private static JsonNode[] Spellings(string choice) =>
        int.TryParse(choice, CultureInfo.InvariantCulture, out var number) ? [number, choice] : [choice];

    /// <summary>Leaves out those that have no value.</summary>
    private static JsonObject Keywords(params (string Name, JsonNode? Value)[] keywords) =>
        new(keywords.Where(each => each.Value is not null).Select(each => KeyValuePair.Create(each.Name, each.Value)));

    private static JsonArray? ListOf(IEnumerable<string> items) => ListOf(items.Select(item => (JsonNode)item));

    private static JsonArray? ListOf(IEnumerable<JsonNode> items) => items.Any() ? new([.. items]) : null;
}
