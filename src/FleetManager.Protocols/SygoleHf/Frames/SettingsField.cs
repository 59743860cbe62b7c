using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>Some bits in a block of the reader's settings, and the argument that stands for them.</summary>
internal sealed record SettingsField(
    Setting Setting, Bits Bits, Func<uint, JsonNode> Show, Func<SettingValues, uint> Encode)
{
    /// <summary>The reader counts time in these steps (4.3).</summary>
    public const int MsPerTick = 10;

    public static SettingsField Flag(string key, Bits bits, string description)
    {
        var setting = new FlagSetting(key, false, description);
        return new(setting, bits, value => value != 0, given => given[setting] ? 1u : 0u);
    }

    /// <param name="from">The number that zero stands for.</param>
    public static SettingsField Number(string key, Bits bits, string description, int from = 0)
    {
        var setting = new NumberSetting(key, from, from, from + (int)bits.Largest, description);
        return new(setting, bits, value => from + value, given => (uint)(given[setting] - from));
    }

    /// <summary>Rounds up, so that a short time does not become none.</summary>
    public static SettingsField Time(string key, Bits bits, string description)
    {
        var setting = new NumberSetting(key, 0, 0, (int)bits.Largest * MsPerTick, description);
        return new(
            setting, bits, ticks => ticks * MsPerTick, given => (uint)(given[setting] + MsPerTick - 1) / MsPerTick);
    }

    /// <param name="names">By their codes; null for a code that is not in use.</param>
    public static SettingsField Choice(string key, Bits bits, string?[] names, string description)
    {
        var setting = new ChoiceSetting(key, names[0]!, [.. names.OfType<string>()], description);
        return new(
            setting,
            bits,
            code => names.ElementAtOrDefault((int)code) ?? $"{code:X2}",
            given => (uint)Array.IndexOf(names, given[setting]));
    }

    public static SettingsField Address(string key, int at, string description)
    {
        var setting = new TextSetting(key, "an IPv4 address without leading zeros", ReadAddress, description);
        return new(
            setting,
            new Bits(at, Bytes: 4),
            value => string.Join('.', Enumerable.Range(1, 4).Select(part => (byte)(value >> (32 - (8 * part))))),
            given => BinaryPrimitives.ReadUInt32BigEndian(IPAddress.Parse(given[setting]!).GetAddressBytes()));
    }

    public JsonNode ValueIn(byte[] block) => Show(Bits.Read(block));

    /// <summary>Stricter than <see cref="IPAddress"/>, which takes <c>10.1</c>, and <c>010</c> for eight.</summary>
    private static string? ReadAddress(string text) =>
        text.Trim().Split('.') is { Length: 4 } parts && parts.All(part =>
            byte.TryParse(part, CultureInfo.InvariantCulture, out var value)
            && part == value.ToString(CultureInfo.InvariantCulture))
            ? text.Trim()
            : null;
}
