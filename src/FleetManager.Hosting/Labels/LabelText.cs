using FleetManager.Domain;
using FleetManager.Protocols.Settings;

namespace FleetManager.Hosting.Labels;

/// <summary>What a label may be.</summary>
public static class LabelText
{
    public const int MaxLength = 200;

    public static readonly TextSetting Setting = new(
        "label", $"one line of 1 to {MaxLength} characters", Normalize, "A serial or order number, say.");

    /// <summary>Trimmed and composed, so that two labels which look the same are the same.</summary>
    private static string? Normalize(string text) =>
        text.Trim() is { Length: > 0 and <= MaxLength } label && !label.Any(char.IsControl)
            && UnicodeText.IsSound(label)
            ? label.Normalize()
            : null;
}
