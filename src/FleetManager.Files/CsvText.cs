using System.Buffers.Binary;
using System.IO.Compression;

namespace FleetManager.Files;

/// <summary>Gets a table's text out of its bytes, within the limits.</summary>
internal static class CsvText
{
    private const int Megabyte = 1024 * 1024;
    private const int ChunkBytes = 64 * 1024;

    private static ReadOnlySpan<byte> GzipMagic => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> XlsxMagic => [0x50, 0x4B, 0x03, 0x04];

    private static ReadOnlySpan<byte> XlsMagic => [0xD0, 0xCF, 0x11, 0xE0];

    public static string Read(Stream file, string? encoding)
    {
        var bytes = ReadAll(file);
        if (bytes.AsSpan().StartsWith(GzipMagic))
        {
            bytes = Unpack(bytes);
        }

        if (bytes.AsSpan().StartsWith(XlsxMagic) || bytes.AsSpan().StartsWith(XlsMagic))
        {
            throw new FileFormatException("this is a workbook or a zip archive. Save the sheet as CSV.");
        }

        // Old Windows tools end a file with Ctrl-Z, and a crash can leave zeros behind the last row.
        var text = TextFile.DecodeAs(bytes, encoding).TrimEnd('\u001A', '\0');
        return Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')) <= CsvTable.MaxRows
            ? text
            : throw new FileFormatException($"the file has more than {CsvTable.MaxRows} rows. Split it.");
    }

    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed)
    {
        const string Damaged = "the gzip file is damaged or cut short. Copy or pack it again.";
        try
        {
            using var source = new MemoryStream(packed.Array!, 0, packed.Count);
            using var gzip = new GZipStream(source, CompressionMode.Decompress);
            var bytes = ReadAll(gzip);
            return EndsInTrailer(packed, bytes.Count) ? bytes : throw new FileFormatException(Damaged);
        }
        catch (InvalidDataException)
        {
            throw new FileFormatException(Damaged);
        }
    }

    /// <summary>
    /// GZipStream takes a file that was cut short for a whole one. A whole one ends in the length of its text, or of
    /// its last part if several were joined.
    /// </summary>
    private static bool EndsInTrailer(ReadOnlySpan<byte> packed, int textBytes) =>
        packed.Length > sizeof(uint) && BinaryPrimitives.ReadUInt32LittleEndian(packed[^sizeof(uint)..]) <= textBytes;

    private static ArraySegment<byte> ReadAll(Stream stream)
    {
        RefuseAboveLimit(stream.CanSeek ? stream.Length : 0);
        using var bytes = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (stream.Read(chunk) is var count and > 0)
        {
            RefuseAboveLimit(bytes.Length + count);
            bytes.Write(chunk, 0, count);
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void RefuseAboveLimit(long bytes)
    {
        if (bytes > CsvTable.MaxBytes)
        {
            throw new FileFormatException($"the file holds more than {CsvTable.MaxBytes / Megabyte} MB. Split it.");
        }
    }
}
