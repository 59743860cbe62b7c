using System.Buffers;
using System.Text;

namespace FleetManager.Files;

/// <summary>Tells when a file that is not Unicode can only be in Windows-1252, as Western Excel saves it.</summary>
internal static class WesternText
{
    public const string Name = "windows-1252";

    /// <summary>
    /// Western words have few accented letters in a row. In Cyrillic, Greek or Japanese text, nearly every byte is
    /// beyond ASCII.
    /// </summary>
    private const int MostAccentsInRow = 3;

    private static readonly SearchValues<byte> Unassigned = SearchValues.Create(0x81, 0x8D, 0x8F, 0x90, 0x9D);

    public static bool Is(CsvBytes bytes) =>
        !bytes.Chunks().Any(chunk => SpeaksAgainst(chunk.Span)) && !CanBeGbk(bytes);

    /// <summary>A character of UTF-8 means a damaged or mixed file, which no code page would read right.</summary>
    private static bool SpeaksAgainst(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0, run = 0; at < bytes.Length; at++)
        {
            run = bytes[at] < 0x80 ? 0 : run + 1;
            if (run > MostAccentsInRow
                || (run > 0 && Rune.DecodeFromUtf8(bytes[at..], out _, out _) == OperationStatus.Done))
            {
                return true;
            }
        }

        return bytes.ContainsAny(Unassigned);
    }

    /// <summary>Each character beyond ASCII is a lead byte and a trail byte, but for the euro sign.</summary>
    private static bool CanBeGbk(CsvBytes bytes)
    {
        var awaitsTrail = false;
        foreach (var chunk in bytes.Chunks())
        {
            foreach (var value in chunk.Span)
            {
                if (value == 0xFF || (awaitsTrail && value is < 0x40 or 0x7F))
                {
                    return false;
                }

                awaitsTrail = !awaitsTrail && value > 0x80;
            }
        }

        return !awaitsTrail;
    }
}
