using System.Text;
using FleetManager.Domain;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator.IutF191Easy;

/// <summary>The input images of Easy mode (7.2.2).</summary>
internal static class Telegram
{
    public const int Header = 4;
    public const int Capacity = IIoLinkDevice.ImageBytes - Header;

    public const byte ReadDone = 0x01;
    public const byte WriteDone = 0x02;
    public const byte Active = 0x04;
    public const byte Error = 0x08;
    public const byte TagPresent = 0x10;

    private const byte ParameterError = 0x04;
    private const byte PowerDbm = 17;
    private const int PcLengthShift = 3;
    private const int PcHasUserMemory = 0x04;

    public static byte[] Status(int bits) => Image([(byte)bits]);

    public static byte[] Failure(string text) =>
        Image([Error, (byte)(1 + text.Length), 0, 0, ParameterError, .. Encoding.ASCII.GetBytes(text)]);

    public static byte[] Success(byte done, byte rssi, byte[] content) =>
        Image([(byte)(done | Active | TagPresent), (byte)content.Length, rssi, PowerDbm, .. content]);

    /// <summary>The PC word, which counts the EPC's words, and the EPC.</summary>
    public static byte[] PcAndEpc(TagId tag)
    {
        var epc = tag.ToBytes();
        return [(byte)((((epc.Length + 1) / 2) << PcLengthShift) | PcHasUserMemory), 0, .. epc];
    }

    public static byte[] Counted(byte[] bytes) => [0, (byte)bytes.Length, .. bytes];

    private static byte[] Image(byte[] start) => [.. start, .. new byte[IIoLinkDevice.ImageBytes - start.Length]];
}
