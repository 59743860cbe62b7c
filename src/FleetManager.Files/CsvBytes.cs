using System.Buffers.Binary;
using System.IO.Compression;

namespace FleetManager.Files;

/// <summary>A table's bytes, unpacked and within the limit, to be gone through as often as needed.</summary>
internal sealed class CsvBytes
{
    public const int ChunkBytes = 32 * 1024;

    private const int Megabyte = 1024 * 1024;
    private const string Damaged = "the gzip file is damaged or cut short. Copy or pack it again.";

    private readonly Stream _file;
    private readonly long _start;
    private readonly bool _isPacked;

    /// <param name="file">Unless it can seek, it is read into memory.</param>
    public CsvBytes(Stream file)
    {
        _file = file.CanSeek ? file : Copy(file);
        _start = _file.Position;
        RefuseAboveLimit(_file.Length);
        _isPacked = Chunks().FirstOrDefault().Span.StartsWith(GzipMagic);
        if (_isPacked)
        {
            CheckPacking();
        }
    }

    private static ReadOnlySpan<byte> GzipMagic => [0x1F, 0x8B];

    /// <summary>Each chunk is valid until the next is asked for. A second pass may run during the first.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        using var gzip = _isPacked ? new GZipStream(_file, CompressionMode.Decompress, leaveOpen: true) : null;
        var chunk = new byte[ChunkBytes];
        for (var (position, count) = (_start, ChunkBytes); count == ChunkBytes;)
        {
            _file.Position = position;
            count = (gzip ?? _file).ReadAtLeast(chunk, ChunkBytes, throwOnEndOfStream: false);
            position = _file.Position;
            yield return chunk.AsMemory(0, count);
        }
    }

    public static MemoryStream Copy(Stream stream)
    {
        var (bytes, chunk) = (new MemoryStream(), new byte[ChunkBytes]);
        while (stream.Read(chunk) is var count and > 0)
        {
            RefuseAboveLimit(bytes.Length + count);
            bytes.Write(chunk, 0, count);
        }

        bytes.Position = 0;
        return bytes;
    }

    private static void RefuseAboveLimit(long bytes)
    {
        if (bytes > CsvTable.MaxBytes)
        {
            throw new FileFormatException($"the file holds more than {CsvTable.MaxBytes / Megabyte} MB. Split it.");
        }
    }

    private void CheckPacking()
    {
        var unpacked = 0L;
        try
        {
            foreach (var chunk in Chunks())
            {
                RefuseAboveLimit(unpacked += chunk.Length);
            }
        }
        catch (InvalidDataException)
        {
            throw new FileFormatException(Damaged);
        }

        if (!EndsInTrailer(unpacked))
        {
            throw new FileFormatException(Damaged);
        }
    }

    /// <summary>
    /// GZipStream takes a file that was cut short for a whole one. A whole one ends in the length of its text, or of
    /// its last part if several were joined.
    /// </summary>
    private bool EndsInTrailer(long textBytes)
    {
        if (_file.Length - _start <= sizeof(uint))
        {
            return false;
        }

        Span<byte> trailer = stackalloc byte[sizeof(uint)];
        _file.Seek(-trailer.Length, SeekOrigin.End);
        _file.ReadExactly(trailer);
        return BinaryPrimitives.ReadUInt32LittleEndian(trailer) <= textBytes;
    }
}
