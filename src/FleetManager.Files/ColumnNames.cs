using System.Text.RegularExpressions;

namespace FleetManager.Files;

/// <summary>
/// What a file calls the columns that are wanted of it, as in <c>time=Date+Time,tag=card_id</c>. A column that is not
/// named has its own name.
/// </summary>
public sealed class ColumnNames
{
    private static readonly Regex Joins = new(@"(?<=[\p{L}\p{N}]) (?=[\p{L}\p{N}])");

    private readonly Dictionary<string, string[]> _given;
    private readonly string _text;

    private ColumnNames(Dictionary<string, string[]> given, string text) => (_given, _text) = (given, text);

    public static ColumnNames None { get; } = new([], "");

    /// <summary>The file's columns that have been named, spelled as <see cref="CsvHeader.Names"/> are.</summary>
    internal IEnumerable<string> Named => _given.Values.SelectMany(names => names);

    /// <param name="known">The columns that may be named, in lower case.</param>
    /// <exception cref="FileFormatException">The text is no such list.</exception>
    public static ColumnNames Parse(string text, IReadOnlyList<string> known)
    {
        Dictionary<string, string[]> given = [];
        foreach (var pair in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var column, var names]
                || Array.ConvertAll(names.Split('+'), CsvHeader.Normalize) is var joined && joined.Contains(""))
            {
                throw Refusal($"{CsvRow.Quote(pair)} does not name a column. Write time=Stamp, or time=Date+Time.");
            }

            column = column.ToLowerInvariant();
            if (!known.Contains(column))
            {
                throw Refusal(
                    $"{CsvRow.Quote(column)} is none of {string.Join(", ", known)}. The file's name goes after '='.");
            }

            if (!given.TryAdd(column, joined))
            {
                throw Refusal($"{column} is named twice. To join two columns, write {column}=First+Second.");
            }
        }

        return new ColumnNames(given, text);

        static FileFormatException Refusal(string why) => new($"--columns: {why}");
    }

    /// <summary>
    /// In a URL, a '+' that was not escaped arrives as a space. So a name with spaces that the header lacks stands for
    /// the columns that its words name.
    /// </summary>
    internal ColumnNames? WithSpacesAsJoins() =>
        Joins.IsMatch(_text) && !_text.Contains('+') ? Parse(Joins.Replace(_text, "+"), [.. _given.Keys]) : null;

    internal string[] Of(string column) => _given.GetValueOrDefault(column) ?? [column];
}
