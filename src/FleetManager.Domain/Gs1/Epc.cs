namespace FleetManager.Domain.Gs1;

/// <summary>Decodes the binary encodings of GS1's EPC Tag Data Standard (TDS), section 14.</summary>
public static class Epc
{
    private const int FilterBits = 3;
    private const int PartitionBits = 3;

    /// <summary>The most digits that a company prefix has. Each step of the partition value takes one away.</summary>
    private const int MaxCompanyDigits = 12;

    private const int MaxGiaiLength = 30;

    /// <summary>The width of the company prefix, by partition value. It is the same in every scheme.</summary>
    private static ReadOnlySpan<byte> CompanyBits => [40, 37, 34, 30, 27, 24, 20];

    /// <summary>
    /// The pure identity URI of an SGTIN, SSCC, GRAI, GIAI or SGLN, such as
    /// <c>urn:epc:id:sgtin:0614141.812345.6789</c>. Null for any other id, and for one that breaks its scheme's rules.
    /// </summary>
    public static string? ToUri(TagId tag)
    {
        if (tag.Hex is not { } hex || EpcScheme.Of(hex) is not { } scheme)
        {
            return null;
        }

        var bits = new EpcBits(hex);
        bits.Skip(EpcScheme.HeaderBits + FilterBits);
        var partition = (int)bits.Number(PartitionBits);
        if (partition >= CompanyBits.Length)
        {
            return null;
        }

        var companyDigits = MaxCompanyDigits - partition;
        var company = bits.Digits(CompanyBits[partition], companyDigits);
        var referenceBits = scheme.KeyBits - CompanyBits[partition];
        var reference = scheme.Reference switch
        {
            EpcField.Number => bits.Numeral(referenceBits),
            EpcField.Text => bits.Text(referenceBits, MaxGiaiLength - companyDigits),
            _ => bits.Digits(referenceBits, scheme.KeyDigits - companyDigits),
        };
        var serial = scheme.Serial switch
        {
            EpcField.Number => "." + bits.Numeral(scheme.SerialBits),
            EpcField.Text => "." + bits.Text(scheme.SerialBits),
            _ => "",
        };
        bits.Padding();
        return bits.IsValid ? $"urn:epc:id:{scheme.Name}:{company}.{reference}{serial}" : null;
    }
}
