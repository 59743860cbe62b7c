using System.Text;
using FleetManager.Domain;
using FleetManager.Files;

namespace FleetManager.Simulator.Traffic;

/// <summary>A log of reads with the columns time, station and tag, checked as a whole against a plant.</summary>
public sealed class ReplayLog
{
    private const string TimeColumn = "time";
    private const string StationColumn = "station";
    private const string TagColumn = "tag";

    private ReplayLog(IReadOnlyList<Visit> visits) => Visits = visits;

    public int Rows => Visits.Count;

    /// <summary>How long the replay takes at speed 1.</summary>
    public TimeSpan Duration => Visits[^1].At;

    internal IReadOnlyList<Visit> Visits { get; }

    /// <exception cref="FileFormatException">It cannot be replayed. The message starts with the path.</exception>
    public static ReplayLog Load(string path, SimulatedPlant plant, CsvOptions options)
    {
        try
        {
            // A spreadsheet may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(file, plant, options);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException || Directory.Exists(path))
        {
            throw new FileFormatException($"{path}: there is no such file. Check the path.");
        }
        catch (Exception e) when (e is FileFormatException or IOException or UnauthorizedAccessException)
        {
            throw new FileFormatException($"{path}: {e.Message}");
        }
    }

    /// <exception cref="FileFormatException">The log cannot be replayed.</exception>
    public static ReplayLog Read(Stream file, SimulatedPlant plant, CsvOptions options)
    {
        var rows = CsvTable.Read(file, [TimeColumn, StationColumn, TagColumn], options).Rows;
        if (rows.Count == 0)
        {
            throw new FileFormatException("there are no rows under the header, so there is nothing to replay.");
        }

        var stations = plant.HeadsByStation;
        var skipped = plant.Skipped.ToDictionary(reader => reader.Name, reader => reader.Reason);
        var (start, at) = (rows[0].Time(TimeColumn), TimeSpan.Zero);
        var visits = new List<Visit>(rows.Count);
        foreach (var row in rows)
        {
            // The log's order counts, so a row that goes back in time follows at once.
            var sinceStart = row.Time(TimeColumn) - start;
            at = sinceStart > at ? sinceStart : at;
            var tag = row.Tag(TagColumn);
            visits.Add(new Visit(at, ChooseHead(row, tag, HeadsAt(row, stations), skipped), tag));
        }

        return new ReplayLog(visits);
    }

    private static IEnumerable<SimulatedHead> HeadsAt(CsvRow row, ILookup<string, SimulatedHead> stations)
    {
        var name = row[StationColumn];
        if (stations.Contains(name))
        {
            return stations[name];
        }

        return stations.Where(station => Loosely(station.Key) == Loosely(name)).ToList() is [var only]
            ? only
            : throw row.Fault(
                StationColumn,
                "is not in the configuration. Its stations are: "
                + $"{string.Join(", ", stations.Select(each => each.Key))}.");

        static string Loosely(string text) =>
            UnicodeText.Compose(text, NormalizationForm.FormKC).Replace(" ", "").ToUpperInvariant();
    }

    /// <summary>Always the first head that will do, since only one wire keeps a station's visits in order.</summary>
    private static SimulatedHead ChooseHead(
        CsvRow row, TagId tag, IEnumerable<SimulatedHead> heads, Dictionary<string, string> skipped)
    {
        var served = heads.Where(head => head.Device.Link.HasHost || !skipped.ContainsKey(head.Device.Name)).ToList();
        if (served.Count == 0)
        {
            var reader = heads.First().Device.Name;
            throw row.Fault(StationColumn, $"is served by {reader}, which is not simulated: {skipped[reader]}.");
        }

        return served.Find(head => head.Device.Model.Carries(tag)) ?? throw row.Fault(
            TagColumn,
            $"cannot be seen at {row[StationColumn]}: {served[0].Device.Model.IdLimit}. "
            + "Give the station another model, or leave the row out.");
    }

    /// <param name="At">The log's time since its first row.</param>
    internal readonly record struct Visit(TimeSpan At, SimulatedHead Head, TagId Tag);
}
