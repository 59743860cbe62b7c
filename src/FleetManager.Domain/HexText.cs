namespace FleetManager.Domain;

/// <summary>Hex as people write it: in any case, with <c>0x</c>, spaces, <c>:</c> or <c>-</c>.</summary>
public static class HexText
{
    /// <summary>The bare upper-case digits, or null if the text holds anything else.</summary>
    public static string? Normalize(string text)
    {
        var digits = new char[text.Length];
        var count = 0;
        var atGroupStart = true;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsWhiteSpace(text[i]) || text[i] is ':' or '-')
            {
                atGroupStart = true;
                continue;
            }

            if (atGroupStart && text.AsSpan(i).StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            {
                i++;
            }
            else if (char.IsAsciiHexDigit(text[i]))
            {
                digits[count++] = char.ToUpperInvariant(text[i]);
            }
            else
            {
                return null;
            }

            atGroupStart = false;
        }

        return new string(digits, 0, count);
    }
}
