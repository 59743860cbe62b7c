namespace FleetManager.Domain.Gs1;

internal enum EpcField
{
    None,

    /// <summary>A fixed number of digits, with leading zeros.</summary>
    Digits,

    /// <summary>A number without leading zeros.</summary>
    Number,

    /// <summary>Characters of seven bits.</summary>
    Text,
}

/// <summary>One coding table of the TDS: a header, a filter, a partition, the key, and perhaps a serial.</summary>
/// <param name="KeyBits">The width that the company prefix and the reference after it share.</param>
/// <param name="KeyDigits">The digits that they share, if the reference has a fixed number.</param>
internal sealed record EpcScheme(
    string Header,
    string Name,
    int Bits,
    int KeyBits,
    int KeyDigits = 0,
    EpcField Reference = EpcField.Digits,
    EpcField Serial = EpcField.None,
    int SerialBits = 0)
{
    public const int HeaderBits = 8;

    private const int WordBits = 16;

    private static readonly EpcScheme[] All =
    [
        new("30", "sgtin", Bits: 96, KeyBits: 44, KeyDigits: 13, Serial: EpcField.Number, SerialBits: 38),
        new("36", "sgtin", Bits: 198, KeyBits: 44, KeyDigits: 13, Serial: EpcField.Text, SerialBits: 140),
        new("31", "sscc", Bits: 96, KeyBits: 58, KeyDigits: 17),
        new("32", "sgln", Bits: 96, KeyBits: 41, KeyDigits: 12, Serial: EpcField.Number, SerialBits: 41),
        new("39", "sgln", Bits: 195, KeyBits: 41, KeyDigits: 12, Serial: EpcField.Text, SerialBits: 140),
        new("33", "grai", Bits: 96, KeyBits: 44, KeyDigits: 12, Serial: EpcField.Number, SerialBits: 38),
        new("37", "grai", Bits: 170, KeyBits: 44, KeyDigits: 12, Serial: EpcField.Text, SerialBits: 112),
        new("34", "giai", Bits: 96, KeyBits: 82, Reference: EpcField.Number),
        new("38", "giai", Bits: 202, KeyBits: 188, Reference: EpcField.Text),
    ];

    /// <summary>The scheme with this id's header and length. A tag pads an EPC to a whole word.</summary>
    public static EpcScheme? Of(string hex)
    {
        var length = hex.Length * EpcBits.BitsPerDigit;
        foreach (var scheme in All)
        {
            if (length - scheme.Bits is >= 0 and < WordBits && hex.StartsWith(scheme.Header, StringComparison.Ordinal))
            {
                return scheme;
            }
        }

        return null;
    }
}
