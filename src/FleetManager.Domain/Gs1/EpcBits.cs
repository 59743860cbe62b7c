using System.Globalization;
using System.Text;

namespace FleetManager.Domain.Gs1;

/// <summary>Reads an EPC's fields in order, and remembers whether any broke a rule of TDS section 14.4.</summary>
internal sealed class EpcBits(string hex)
{
    public const int BitsPerDigit = 4;

    private const int BitsPerCharacter = 7;

    // With letters and digits, these make up GS1's 82 characters (TDS annex A).
    private const string PlainMarks = "!'()*+,-.:;=_";
    private const string EscapedMarks = "\"%&/<>?";

    private int _position;

    public bool IsValid { get; private set; } = true;

    public void Skip(int bits) => _position += bits;

    public ulong Number(int bits)
    {
        var value = 0UL;
        for (var end = _position + bits; _position < end; _position++)
        {
            var (digit, bit) = Math.DivRem(_position, BitsPerDigit);
            value = (value << 1) | (uint)((Uri.FromHex(hex[digit]) >> (BitsPerDigit - 1 - bit)) & 1);
        }

        return value;
    }

    public string Numeral(int bits) => Number(bits).ToString(CultureInfo.InvariantCulture);

    /// <summary>Exactly so many digits, which may be none.</summary>
    public string Digits(int bits, int count)
    {
        var digits = Numeral(bits).TrimStart('0');
        IsValid &= digits.Length <= count;
        return digits.PadLeft(count, '0');
    }

    /// <summary>At least one character and then only zeros, escaped as in a URI.</summary>
    public string Text(int bits, int maxLength = int.MaxValue)
    {
        var end = _position + bits;
        var text = new StringBuilder();
        for (var left = Math.Min(maxLength, bits / BitsPerCharacter); left > 0; left--)
        {
            var character = (char)Number(BitsPerCharacter);
            if (character == '\0')
            {
                break;
            }

            var isEscaped = EscapedMarks.Contains(character);
            IsValid &= isEscaped || char.IsAsciiLetterOrDigit(character) || PlainMarks.Contains(character);
            text.Append(isEscaped ? Uri.HexEscape(character) : character);
        }

        IsValid &= text.Length > 0;
        ZerosUpTo(end);
        return text.ToString();
    }

    /// <summary>The reserved bits and those that fill the last word.</summary>
    public void Padding() => ZerosUpTo(hex.Length * BitsPerDigit);

    private void ZerosUpTo(int end)
    {
        while (_position < end)
        {
            IsValid &= Number(1) == 0;
        }
    }
}
