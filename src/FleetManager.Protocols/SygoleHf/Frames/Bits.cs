namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>A run of bits within a big-endian number, placed as the manual's tables place it.</summary>
/// <param name="Width">Null for the whole number.</param>
internal sealed record Bits(int At, int Bytes = 1, int Lowest = 0, int? Width = null)
{
    public uint Largest => (uint)((1L << (Width ?? (8 * Bytes))) - 1);

    public byte[] Within(byte[] block) => block[At..(At + Bytes)];

    public uint Read(byte[] block) => (Number(block) >> Lowest) & Largest;

    public void Write(byte[] block, uint value)
    {
        var number = (Number(block) & ~(Largest << Lowest)) | (value << Lowest);
        for (var at = At + Bytes - 1; at >= At; at--, number >>= 8)
        {
            block[at] = (byte)number;
        }
    }

    private uint Number(byte[] block) => Within(block).Aggregate(0u, (number, next) => (number << 8) | next);
}
