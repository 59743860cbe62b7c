using System.Text;
using System.Text.Json;

namespace FleetManager.Files;

/// <summary>Reads text with a JSON object on each line as a table. Each name in any object is a column.</summary>
internal sealed class JsonLines
{
    private const int MostNames = 256;
    private const int LongestLine = 1024 * 1024;

    private readonly CsvText _text;

    /// <summary>Each name as it is written, with its column.</summary>
    private readonly Dictionary<string, int> _columns = [];
    private readonly List<string> _names = [], _written = [];

    public JsonLines(CsvText text, IReadOnlyList<string> required)
    {
        _text = text;
        var firstFlaw = Records().Aggregate(
            (string?)null, (flaw, line) => flaw ?? (line.Flaw is null ? null : $"row {line.Number} {line.Flaw}"));
        Header = new CsvHeader(Separator: ',', [.. _names], Row: 0, End: 0) { Written = [.. _written] };
        if (required.Except(_names).ToList() is [_, ..] missing)
        {
            throw new FileFormatException(firstFlaw ?? $"no line has a field {string.Join(" or ", missing)}. They have "
                + $"{string.Join(", ", _written.Take(CsvHeader.MostShown).Select(CsvRow.Quote))}.")
            {
                LacksColumn = firstFlaw is null,
            };
        }
    }

    public CsvHeader Header { get; }

    /// <summary>Whether a text begins as an object, or as an array of them, does.</summary>
    public static bool Is(ReadOnlySpan<char> beginning) =>
        beginning.TrimStart().TrimStart('[').TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..];

    /// <returns>Each line that is not empty, with its cells or with what is wrong with it.</returns>
    public IEnumerable<(int Number, string?[] Cells, string? Flaw)> Records()
    {
        var (line, number) = (new StringBuilder(), 1);
        foreach (var chunk in _text.Between(0).Append("\n".AsMemory()))
        {
            var rest = chunk;
            for (int end; (end = rest.Span.IndexOf('\n')) >= 0; rest = rest[(end + 1)..], number++)
            {
                var text = line.Append(rest[..end]).ToString().Trim().Trim('\uFEFF');
                line.Clear();
                if (text != "")
                {
                    yield return Split(number, text);
                }
            }

            if (line.Append(rest).Length > LongestLine)
            {
                throw new FileFormatException($"row {number} is longer than 1 MB. Put each object on its own line.");
            }
        }
    }

    private (int, string?[], string?) Split(int number, string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            if (json.RootElement.ValueKind != JsonValueKind.Object)
            {
                return (number, [], "is no JSON object. Put each object on its own line, with no array around them.");
            }

            var cells = new string?[_names.Count];
            foreach (var field in json.RootElement.EnumerateObject())
            {
                var column = ColumnOf(field.Name);
                Array.Resize(ref cells, _names.Count);
                if (cells[column] is not null && _names[column] != "")
                {
                    return (number, [], $"has the field {CsvRow.Quote(field.Name)} twice. Remove one.");
                }

                cells[column] = field.Value.ValueKind == JsonValueKind.String ? field.Value.GetString()!.Trim()
                    : field.Value.ValueKind == JsonValueKind.Null ? ""
                    : field.Value.GetRawText();
            }

            return (number, cells, null);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return (number, [], "is not valid JSON. Put each whole object on its own line, with no comma after it.");
        }
    }

    private int ColumnOf(string written)
    {
        if (_columns.TryGetValue(written, out var column))
        {
            return column;
        }

        var name = CsvHeader.Normalize(written);
        if (!_names.Contains(name))
        {
            _names.Add(name);
            _written.Add(written);
        }

        return _columns.Count < MostNames
            ? _columns[written] = _names.IndexOf(name)
            : throw new FileFormatException($"the lines have more than {MostNames} different fields. Leave some out.");
    }
}
