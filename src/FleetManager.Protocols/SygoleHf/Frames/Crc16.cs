namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>CRC-16/MODBUS (2.2).</summary>
internal static class Crc16
{
    private const ushort ReflectedPolynomial = 0xA001;

    public static ushort Of(ReadOnlySpan<byte> bytes)
    {
        var crc = (int)ushort.MaxValue;
        foreach (var value in bytes)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ ReflectedPolynomial;
            }
        }

        return (ushort)crc;
    }
}
