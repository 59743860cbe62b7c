using System.Text.RegularExpressions;
using FleetManager.Domain;

namespace FleetManager.Files;

/// <summary>
/// One row of a <see cref="CsvTable"/>. A cell that cannot be read is refused with its row and its value.
/// </summary>
public sealed class CsvRow
{
    private const int MaxQuoted = 130;

    private static readonly Regex Exponential = new(@"^[0-9]+([.,][0-9]+)?[Ee][+-][0-9]+$");

    private readonly CsvTable _table;
    private readonly string?[] _cells;

    internal CsvRow(CsvTable table, int number, string?[] cells) => (_table, Number, _cells) = (table, number, cells);

    /// <summary>As a spreadsheet numbers it, from 1. A cell with line breaks leaves it one row.</summary>
    public int Number { get; }

    /// <summary>The cell's text; empty if the row or the file lacks the column.</summary>
    /// <remarks>Joined columns have a space between them, and are empty if any of them is.</remarks>
    public string this[string column] => _table.IndexesOf(column) switch
    {
        [var only] => CellAt(only),
        var several when Array.Exists(several, index => CellAt(index) == "") => "",
        [var day, var time] when _table.IsOfWorkbook => Workbook.Join(CellAt(day), CellAt(time)),
        var several => string.Join(' ', several.Select(CellAt)),
    };

    /// <summary>
    /// The cell without the marks in <c>'0024</c> and <c>="0024"</c>, which keep a spreadsheet from reading a number or
    /// a formula. An apostrophe before a letter belongs to the text.
    /// </summary>
    public string Text(string column) => this[column] switch
    {
        ['\'', var first, ..] marked when !char.IsLetter(first) => marked[1..],
        ['=', '"', .. var inner, '"'] => inner,
        var plain => plain,
    };

    /// <inheritdoc cref="Text"/>
    /// <exception cref="FileFormatException">A spreadsheet has made a number, a date or an error of it.</exception>
    public string IntactText(string column) => SpreadsheetDamage.In(this[column], _table.IsOfWorkbook) is { } damage
        ? throw Fault(column, damage)
        : Text(column);

    /// <exception cref="FileFormatException">The cell holds no id.</exception>
    public TagId Tag(string column)
    {
        const string Remedy = "Format the column as text, and enter the ids again.";

        var text = this[column] is ['\'', .. var rest] ? rest : Text(column);
        if (text.AsSpan().ContainsAny('+', '-') && Exponential.IsMatch(text))
        {
            throw Fault(column, $"was turned into a number by a spreadsheet, and its digits are lost. {Remedy}");
        }

        if (TagId.TryParse(text, out var tag))
        {
            return tag;
        }

        throw Fault(
            column,
            text.All(char.IsAsciiDigit) && TagId.TryParse("0" + text, out _)
                ? $"has an odd number of digits; a spreadsheet may have dropped leading zeros. {Remedy}"
                : $"is not a tag id. Write {TagId.MinBytes} to {TagId.MaxBytes} bytes in hex, as in E004A1B2.");
    }

    /// <exception cref="FileFormatException">The cell holds no time, or one that can be read in two ways.</exception>
    public DateTimeOffset Time(string column)
    {
        var text = this[column];
        var needsOrder = DateText.HasYearLast(text);
        var (order, witness) = needsOrder ? _table.DateOrderOf(column) : default;
        var time = TimeText.Parse(text, order ?? DateOrder.Dmy);
        if (needsOrder && order is null && time != TimeText.Parse(text, DateOrder.Mdy))
        {
            throw Fault(column, "may have the day or the month first. Say which with --dates dmy or --dates mdy.");
        }

        var zone = _table.Options.Zone;
        return time switch
        {
            null when order is not null && DateText.Proves(text) is { } proven && proven != order =>
                throw Fault(column, witness is null
                    ? "does not fit --dates. Give the other order, or leave the option out."
                    : $"has the {First(proven)} first, but '{witness[column]}' in row {witness.Number} has the "
                        + $"{First(order.Value)} first. Write all dates alike, best as 2026-01-31."),
            null => throw Fault(column, "is not a date and time. Write it as 2026-01-31 14:05:00."),
            (var clock, { } offset) => new DateTimeOffset(clock, offset),
            var (clock, _) when zone.IsInvalidTime(clock) || zone.IsAmbiguousTime(clock) => throw Fault(
                column, $"falls in the hour in which clocks change in {zone.Id}. Add its offset, such as +01:00."),
            var (clock, _) => new DateTimeOffset(clock, zone.GetUtcOffset(clock)),
        };
    }

    /// <summary>The error for a cell that the caller cannot use.</summary>
    /// <param name="complaint">Worded to follow the value: "is not a station. Use one of ...".</param>
    public FileFormatException Fault(string column, string complaint) =>
        new($"row {Number}: {column} {Quote(this[column])} {complaint}");

    private string CellAt(int index) => index >= 0 && index < _cells.Length ? _cells[index] ?? "" : "";

    private static string First(DateOrder order) => order == DateOrder.Dmy ? "day" : "month";

    /// <summary>Keeps a message to one short line that cannot steer a terminal.</summary>
    internal static string Quote(string value)
    {
        var shown = string.Concat(value.Take(MaxQuoted).Select(c => char.IsControl(c) ? $"\\x{(int)c:X2}" : $"{c}"));
        return value.Length > MaxQuoted ? $"'{shown}...'" : $"'{shown}'";
    }
}
