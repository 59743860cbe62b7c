using System.Buffers.Binary;

namespace FleetManager.Protocols.SgHf40.Frames;

/// <summary>The first and the last byte of an image to the head (3.2.9).</summary>
[Flags]
internal enum ControlBits : byte
{
    None = 0,

    /// <summary>AV. Setting it starts a job, and clearing it ends the job in any state.</summary>
    Job = 0x01,

    /// <summary>GR.</summary>
    Reset = 0x04,

    /// <summary>KA.</summary>
    AntennaOff = 0x20,

    /// <summary>TI. Each change offers the next block of a write, or asks for the next block of a read.</summary>
    Toggle = 0x40,
}

internal enum JobFunction : byte
{
    Read = 1,
    Write = 2,
}

/// <summary>The body of the image that starts a job (3.2.9.2; the overview table is off by one).</summary>
internal readonly record struct JobHeader(JobFunction Function, int Address, int Length)
{
    public const int AddressAt = 1;
    public const int LengthAt = 3;
    public const int Size = 5;

    public static JobHeader Parse(ReadOnlySpan<byte> body) => new(
        (JobFunction)body[0],
        BinaryPrimitives.ReadUInt16LittleEndian(body[AddressAt..]),
        BinaryPrimitives.ReadUInt16LittleEndian(body[LengthAt..]));

    public byte[] ToBytes()
    {
        var body = new byte[Size];
        body[0] = (byte)Function;
        BinaryPrimitives.WriteUInt16LittleEndian(body.AsSpan(AddressAt), (ushort)Address);
        BinaryPrimitives.WriteUInt16LittleEndian(body.AsSpan(LengthAt), (ushort)Length);
        return body;
    }
}

internal static class OutputImage
{
    /// <param name="body">A job's header or one block of data. Zeros fill the rest.</param>
    public static byte[] Of(ControlBits control, ReadOnlySpan<byte> body)
    {
        var image = new byte[InputImage.Size];
        body.CopyTo(image.AsSpan(1, InputImage.BlockSize));
        image[0] = image[^1] = (byte)control;
        return image;
    }
}
