namespace FleetManager.Protocols.IutF191Easy.Frames;

/// <summary>Byte 0 of an output image. Setting both is an error.</summary>
[Flags]
internal enum StartBits : byte
{
    None = 0,
    Read = 0x01,
    Write = 0x02,
}

/// <summary>The images that start and stop a job (7.2.1).</summary>
internal static class OutputImage
{
    public static byte[] Stop => Build(StartBits.None, []);

    public static byte[] Read => Build(StartBits.Read, []);

    public static byte[] Write(ReadOnlySpan<byte> data) => Build(StartBits.Write, data);

    private static byte[] Build(StartBits bits, ReadOnlySpan<byte> data)
    {
        var image = new byte[InputImage.Size];
        image[0] = (byte)bits;
        data.CopyTo(image.AsSpan(InputImage.Header));
        return image;
    }
}
