using System.Text;
using FleetManager.Domain;
using FleetManager.Domain.Time;

namespace FleetManager.Files;

/// <summary>What one row of a log says, or several that have been merged.</summary>
/// <param name="Row">As a spreadsheet numbers it; of several, the first.</param>
public readonly record struct LoggedVisit(int Row, Instant ArrivedAt, Instant DepartedAt, string Station, TagId Tag)
{
    public const string TimeColumn = "time";
    public const string StationColumn = "station";
    public const string TagColumn = "tag";
    public const string DepartureColumn = "departure";
    public const string LabelColumn = "label";

    public static IReadOnlyList<string> Required { get; } = [TimeColumn, StationColumn, TagColumn];

    public static IReadOnlyList<string> Columns { get; } = [.. Required, DepartureColumn, LabelColumn];

    public string? Label { get; init; }

    /// <exception cref="FileFormatException">The file is no log.</exception>
    public static CsvTable OpenLog(Stream file, CsvOptions options)
    {
        CsvTable table;
        try
        {
            table = CsvTable.Open(file, Required, options);
        }
        catch (FileFormatException e) when (e.LacksColumn)
        {
            table = OpenJoined(file, options) ?? throw new FileFormatException(
                $"{e.Message} If the file calls them otherwise, say so, as in --columns time=Stamp,tag=card_id.");
        }

        table.RefuseMisnamedTimes(DepartureColumn, "depart");
        return table;
    }

    /// <summary>A row's times and its tag.</summary>
    /// <exception cref="FileFormatException">They cannot be read, or it departs before it arrives.</exception>
    public static LoggedVisit Read(CsvRow row, string station)
    {
        var arrivedAt = Instant.From(row.Time(TimeColumn));
        var departedAt = row[DepartureColumn] == "" ? arrivedAt : Instant.From(row.Time(DepartureColumn));
        return departedAt >= arrivedAt
            ? new LoggedVisit(row.Number, arrivedAt, departedAt, station, row.Tag(TagColumn))
            : throw row.Fault(DepartureColumn, $"is before the arrival, '{row[TimeColumn]}'. Correct one of them.");
    }

    /// <summary>The station that a name means: itself, or the only one that differs in just case and spaces.</summary>
    public static string? StationMeant(string name, IReadOnlyCollection<string> stations)
    {
        var loose = Loosely(name);
        return stations.Contains(name) ? name
            : stations.Where(station => Loosely(station) == loose).ToList() is [var only] ? only
            : null;

        static string Loosely(string text) =>
            UnicodeText.Compose(text, NormalizationForm.FormKC).Replace(" ", "").ToUpperInvariant();
    }

    /// <summary>
    /// Makes one visit of the reads of a tag at a station that follow each other within a span, in place. Reads with
    /// different labels are of different parts, and one with none is of the part that the others name.
    /// </summary>
    /// <param name="visits">In order of arrival.</param>
    public static void Merge(List<LoggedVisit> visits, TimeSpan within)
    {
        var (latest, kept) = (new Dictionary<(TagId, string), int>(), 0);
        for (var i = 0; i < visits.Count; i++)
        {
            var read = visits[i];
            if (latest.TryGetValue((read.Tag, read.Station), out var index) && visits[index] is var visit
                && read.ArrivedAt - visit.DepartedAt <= within
                && (read.Label ?? visit.Label) == (visit.Label ?? read.Label))
            {
                var departedAt = Instant.Max(visit.DepartedAt, read.DepartedAt);
                visits[index] = visit with { DepartedAt = departedAt, Label = visit.Label ?? read.Label };
            }
            else
            {
                latest[(read.Tag, read.Station)] = kept;
                visits[kept++] = read;
            }
        }

        visits.RemoveRange(kept, visits.Count - kept);
    }

    private static CsvTable? OpenJoined(Stream file, CsvOptions options)
    {
        if (!file.CanSeek || options.Columns.WithSpacesAsJoins() is not { } joined)
        {
            return null;
        }

        try
        {
            file.Position = 0;
            return CsvTable.Open(file, Required, options with { Columns = joined });
        }
        catch (FileFormatException e) when (e.LacksColumn)
        {
            return null;
        }
    }
}
