using System.Security.Cryptography;
using System.Text;
using FleetManager.Domain;
using FleetManager.Domain.Gs1;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Exports;

/// <summary>The URIs in an EPCIS file. Receivers store them, so their forms must not change.</summary>
internal static class EpcisIds
{
    public const string Vocabulary = Root + "epcis:";

    private const string Root = "urn:fleetmanager:";

    public static string OfTag(string hex) => Epc.ToUri(TagId.Parse(hex)) ?? $"{Root}tag:{hex}";

    public static string OfReadPoint(string line, Visit visit) => visit.Station is { } station
        ? $"{Root}station:{Uri.EscapeDataString(line)}:{Uri.EscapeDataString(station)}"
        : $"{Root}channel:{Uri.EscapeDataString(line)}:{Uri.EscapeDataString(visit.Reader)}:{visit.Channel}";

    /// <summary>
    /// A name-based UUID of version 8 (RFC 9562, appendix B.2). The position alone would not do, since every line has
    /// the same ones.
    /// </summary>
    public static string OfEvent(Visit visit, string step, Instant at)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{Root}event:{visit.VisitId}:{visit.Tag}:{step}:{at}"));
        const int VersionByte = 6, Version = 0x80, VariantByte = 8, Variant = 0x80, UuidBytes = 16;
        hash[VersionByte] = (byte)((hash[VersionByte] & 0x0F) | Version);
        hash[VariantByte] = (byte)((hash[VariantByte] & 0x3F) | Variant);
        return $"urn:uuid:{new Guid(hash.AsSpan(0, UuidBytes), bigEndian: true)}";
    }
}
