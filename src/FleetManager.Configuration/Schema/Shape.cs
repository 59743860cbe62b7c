using FleetManager.Configuration.Entries;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Schema;

/// <summary>
/// What a value looks like by itself. Rules that span several keys stay with the code that reads them.
/// </summary>
internal abstract record Shape;

internal sealed record SettingShape(Setting Setting) : Shape;

internal sealed record ChoiceShape(IEnumerable<string> Choices) : Shape;

internal sealed record NumberShape(double Min, double Max, bool IsWhole = false) : Shape;

/// <param name="Pattern">Only in the syntax that ECMAScript, .NET and Python share.</param>
internal sealed record TextShape(string? Pattern = null, int? MaxLength = null) : Shape
{
    /// <summary>What <see cref="EntryValues.AsName"/> takes.</summary>
    public static TextShape Name { get; } = new(MaxLength: EntryValues.MaxNameLength);

    /// <summary>What <see cref="EntryValues.AsSecret"/> takes.</summary>
    public static TextShape Secret { get; } = new(MaxLength: EntryValues.MaxSecretLength);

    public string? Default { get; init; }

    public IEnumerable<string> Examples { get; init; } = [];

    /// <summary>Letters of any script, digits, '-' and '_'. Validators agree on no class for letters.</summary>
    public static TextShape Word(int maxLength) => new(@"^([-_0-9A-Za-z]|[^\x00-\x7F])+$", maxLength);

    /// <summary>An address with one of these schemes.</summary>
    public static TextShape Address(IEnumerable<string> schemes) => new($"^({string.Join('|', schemes)}):");
}

internal sealed record ListShape(Shape Item, bool MayBeEmpty = true) : Shape;

/// <summary>A value of either of two shapes, which are of different JSON types.</summary>
internal sealed record EitherShape(Shape One, Shape Other) : Shape;

/// <summary>An object whose keys the user chooses.</summary>
internal sealed record MapShape(Shape Names, Shape Value, bool MayBeEmpty = true) : Shape;

/// <summary>An object with a fixed set of keys. A <see cref="Section"/> takes these, and no others.</summary>
internal sealed record SectionShape(IReadOnlyList<Field> Fields) : Shape
{
    public IReadOnlyList<string> Keys { get; } = [.. Fields.Select(each => each.Key)];

    /// <summary>Whether there may be further keys, which somebody else knows.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Keys of which it needs exactly one.</summary>
    public IReadOnlyList<string> OneOf { get; init; } = [];
}

/// <summary>A section in which one key's value, such as a reader's model, says which others there are.</summary>
/// <param name="Common">What holds whatever that value is.</param>
internal sealed record VariantShape(
    SectionShape Common, string Key, IEnumerable<(string Value, SectionShape Shape)> Variants) : Shape;
