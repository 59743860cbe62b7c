using System.Text.RegularExpressions;

namespace FleetManager.History.Exports;

/// <summary>Keeps a spreadsheet from running, converting or refusing text that came from outside.</summary>
internal static class CellText
{
    /// <summary>Excel calls a workbook with a longer cell damaged.</summary>
    private const int MaxLength = 32_767;

    private const RegexOptions Options = RegexOptions.Compiled | RegexOptions.CultureInvariant;

    private static readonly Regex Unprintable = new(
        @"[\p{Cc}\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]", Options);

    /// <summary>ECMA-376 reads <c>_x0041_</c> as the letter A.</summary>
    private static readonly Regex WorkbookEscape = new("_(?=x[0-9A-Fa-f]{4}_)", Options);

    // The apostrophe is among them so that a program can always take the first one off.
    private static readonly Regex Formula = new(@"^\s*[-=+@']", Options);

    private static readonly Regex NumberOrDate = new("^[0-9 .,:/-]+([Ee][-+]?[0-9]+)?$", Options);

    /// <summary>A number that a spreadsheet shows just as it was written.</summary>
    private static readonly Regex PlainNumber = new("^(0|[1-9][0-9]{0,10})$", Options);

    public static string ForWorkbook(string text)
    {
        var cell = WorkbookEscape.Replace(Printable(text), "_x005F_");
        return cell.Length <= MaxLength
            ? cell
            : cell[..(MaxLength - (char.IsLowSurrogate(cell[MaxLength - 1]) ? 2 : 1))] + "…";
    }

    public static string ForCsv(string text) =>
        (Formula.IsMatch(text) || IsConverted(text) ? "'" : "") + Printable(text);

    /// <summary>Marked in a way that the API and the label import read back.</summary>
    public static string HexForCsv(string digits) => IsConverted(digits) ? "0x" + digits : digits;

    private static bool IsConverted(string text) => NumberOrDate.IsMatch(text) && !PlainNumber.IsMatch(text);

    private static string Printable(string text) => Unprintable.Replace(text, match => $"\\u{(int)match.Value[0]:X4}");
}
