using System.Text;

namespace FleetManager.Files;

/// <summary>
/// A table's text. It is checked once and decoded again for each pass, so it is never in memory whole.
/// </summary>
internal sealed class CsvText
{
    /// <summary>Room for any title and header.</summary>
    private const int BeginningLength = 256 * 1024;

    /// <summary>Old Windows tools end a file with Ctrl-Z, and a crash can leave zeros behind the last row.</summary>
    private const string Padding = "\u001A\0";

    private readonly CsvBytes _bytes;
    private readonly Encoding _encoding;
    private readonly int _markBytes;
    private readonly int _length;

    public CsvText(Stream file, string? encodingName)
    {
        _bytes = new CsvBytes(file);
        var first = _bytes.Chunks().First().Span;
        if (first.StartsWith(Workbook.Magic) || first.StartsWith(XlsMagic))
        {
            throw new FileFormatException("this is an old, packed or protected workbook. Save it as xlsx or CSV.");
        }

        _encoding = TextFile.ChooseEncoding(first, encodingName);
        _markBytes = first.StartsWith(_encoding.Preamble) ? _encoding.Preamble.Length : 0;
        var mayBeWestern = encodingName is null && _markBytes == 0 && _encoding is UTF8Encoding;
        try
        {
            _length = Measure();
        }
        catch (FileFormatException e) when (e.InnerException is DecoderFallbackException && mayBeWestern)
        {
            if (!WesternText.Is(_bytes))
            {
                throw;
            }

            _encoding = TextFile.ChooseEncoding([], AssumedEncoding = WesternText.Name);
            _length = Measure();
        }
    }

    /// <summary>Null unless the encoding had to be worked out.</summary>
    public string? AssumedEncoding { get; }

    private static ReadOnlySpan<byte> XlsMagic => [0xD0, 0xCF, 0x11, 0xE0];

    public string ReadBeginning() => string.Concat(Between(0, BeginningLength).Select(chunk => chunk.ToString()));

    /// <summary>Each chunk is valid until the next.</summary>
    public IEnumerable<ReadOnlyMemory<char>> Between(int start, int end = int.MaxValue)
    {
        var (offset, last) = (0, Math.Min(end, _length));
        foreach (var chunk in Decode().TakeWhile(_ => offset < last))
        {
            yield return chunk[Math.Clamp(start - offset, 0, chunk.Length)..Math.Min(last - offset, chunk.Length)];
            offset += chunk.Length;
        }
    }

    /// <returns>The length without padding.</returns>
    private int Measure()
    {
        var (offset, length, feeds, returns) = (0, 0, 0, 0);
        foreach (var chunk in Decode())
        {
            length = chunk.Span.LastIndexOfAnyExcept(Padding) is >= 0 and var last ? offset + last + 1 : length;
            offset += chunk.Length;
            feeds += chunk.Span.Count('\n');
            returns += chunk.Span.Count('\r');
        }

        return Math.Max(feeds, returns) <= CsvTable.MaxRows
            ? length
            : throw new FileFormatException($"the file has more than {CsvTable.MaxRows} rows. Split it.");
    }

    private IEnumerable<ReadOnlyMemory<char>> Decode()
    {
        var (decoder, text) = (_encoding.GetDecoder(), new char[_encoding.GetMaxCharCount(CsvBytes.ChunkBytes)]);
        var (skipped, line) = (_markBytes, 1);
        foreach (var chunk in _bytes.Chunks())
        {
            var bytes = chunk[skipped..];
            int count;
            try
            {
                count = decoder.GetChars(bytes.Span, text, flush: chunk.Length < CsvBytes.ChunkBytes);
            }
            catch (DecoderFallbackException e)
            {
                throw TextFile.Undecodable(
                    line + TextFile.LinesBefore(e, bytes.Span),
                    _encoding,
                    ", and the file does not say what it is. Name its encoding with --encoding windows-1252 (Western "
                    + "Europe, the Americas) or --encoding gbk (Chinese), or save it as UTF-8.",
                    e);
            }

            (skipped, line) = (0, line + bytes.Span.Count((byte)'\n'));
            yield return text.AsMemory(0, count);
        }
    }
}
