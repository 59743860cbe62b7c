namespace FleetManager.Cli;

/// <summary>Keeps text from files, devices and servers from steering the terminal.</summary>
internal static class Printable
{
    /// <summary>The text with each control character spelled as in JSON, such as <c>\u001B</c>.</summary>
    public static string From(string text, string except = "")
    {
        bool MustEscape(char c) => IsControl(c) && !except.Contains(c);

        return text.Any(MustEscape)
            ? string.Concat(text.Select(c => MustEscape(c) ? $"\\u{(int)c:X4}" : $"{c}"))
            : text;
    }

    // Line separators and the overrides of writing direction rearrange the rest of a row as well.
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
