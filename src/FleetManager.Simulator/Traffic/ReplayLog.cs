using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Files;
using static FleetManager.Files.LoggedVisit;

namespace FleetManager.Simulator.Traffic;

/// <summary>A log of reads with the columns time, station and tag, checked as a whole against a plant.</summary>
public sealed class ReplayLog
{
    /// <summary>A row with no departure gives only the moment of a read, so its tag stays this long.</summary>
    private static readonly TimeSpan UsualStay = TimeSpan.FromSeconds(1);

    private ReplayLog(IReadOnlyList<Visit> visits) => Visits = visits;

    public int Rows { get; private init; }

    /// <summary>Fewer than its rows, if some have been merged.</summary>
    public int Count => Visits.Count;

    /// <summary>The rows that go back in time, and so follow the row before them at once.</summary>
    public int RowsOutOfOrder { get; private init; }

    /// <inheritdoc cref="CsvTable.AssumedEncoding"/>
    public string? AssumedEncoding { get; private init; }

    /// <summary>From its first arrival to its last.</summary>
    public TimeSpan Duration => Visits[^1].At;

    internal IReadOnlyList<Visit> Visits { get; }

    /// <exception cref="FileFormatException">It cannot be replayed. The message starts with the path.</exception>
    public static ReplayLog Load(string path, SimulatedPlant plant, CsvOptions options, TimeSpan? mergeWithin = null)
    {
        try
        {
            // A spreadsheet may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(file, plant, options, mergeWithin);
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
    public static ReplayLog Read(Stream file, SimulatedPlant plant, CsvOptions options, TimeSpan? mergeWithin = null)
    {
        var (table, stations) = (OpenLog(file, options), plant.HeadsByStation);
        var names = stations.Select(each => each.Key).ToList();
        var skipped = plant.Skipped.ToDictionary(reader => reader.Name, reader => reader.Reason);
        var (reads, outOfOrder) = (new List<LoggedVisit>(), 0);
        Dictionary<(string Station, TagId Tag), SimulatedHead> heads = [];
        foreach (var row in table.EachRow())
        {
            var read = LoggedVisit.Read(row, StationOf(row, names));
            heads[(read.Station, read.Tag)] = ChooseHead(row, read.Tag, stations[read.Station], skipped);

            // The log's order counts, so a row that goes back in time follows at once.
            var late = reads is [.., var last] ? Instant.Max(last.ArrivedAt, read.ArrivedAt) - read.ArrivedAt : default;
            outOfOrder += late > TimeSpan.Zero ? 1 : 0;
            var label = row[LabelColumn] is [_, ..] text ? text : null;
            var (arrivedAt, departedAt) = (read.ArrivedAt + late, read.DepartedAt + late);
            reads.Add(read with { ArrivedAt = arrivedAt, DepartedAt = departedAt, Label = label });
        }

        var rows = reads.Count > 0
            ? reads.Count
            : throw new FileFormatException("there are no rows under the header, so there is nothing to replay.");
        if (mergeWithin is { } within)
        {
            Merge(reads, within);
        }

        var visits = reads.ConvertAll(
            read => new Visit(read.ArrivedAt - reads[0].ArrivedAt, heads[(read.Station, read.Tag)], read.Tag)
            {
                Stay = read.DepartedAt > read.ArrivedAt ? read.DepartedAt - read.ArrivedAt : UsualStay,
            });
        return new ReplayLog(visits)
        {
            Rows = rows,
            RowsOutOfOrder = outOfOrder,
            AssumedEncoding = table.AssumedEncoding,
        };
    }

    private static string StationOf(CsvRow row, List<string> stations) =>
        StationMeant(row[StationColumn], stations) ?? throw row.Fault(
            StationColumn, $"is not in the configuration. Its stations are: {string.Join(", ", stations)}.");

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
    internal readonly record struct Visit(TimeSpan At, SimulatedHead Head, TagId Tag)
    {
        /// <summary>How long the tag stays, unless it or its head is needed before.</summary>
        public TimeSpan Stay { get; init; }

        public TimeSpan Until => At + Stay;
    }
}
