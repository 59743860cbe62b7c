using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Queries;
using FleetManager.Hosting.Labels;
using static FleetManager.Files.LoggedVisit;

namespace FleetManager.Hosting.Imports;

/// <summary>What a log is held against while it is read.</summary>
/// <param name="Stations">Today's name of each station that the line has had, by each of its names.</param>
public sealed record LogContext(Instant Now, IReadOnlyDictionary<string, string> Stations)
{
    /// <summary>The value of <c>--merge-ms</c>.</summary>
    public TimeSpan? MergeWithin { get; init; }

    public long MostMemory { get; init; } = long.MaxValue;
}

/// <summary>A file of old history, read and checked as a whole.</summary>
public sealed class VisitLog
{
    /// <summary>A column that has more names than this holds something else.</summary>
    public const int MostStations = 2000;

    private const int BytesOfRow = 150;
    private const int BytesOfName = 70;

    /// <summary>Before this come only the dates that programs write where they have none.</summary>
    private static readonly Instant Earliest = Instant.From(DateTimeOffset.UnixEpoch.AddDays(2));

    private readonly LogContext _context;
    private readonly List<LoggedVisit> _visits = [];
    private readonly List<RowError> _errors = [];

    // Each name is kept once, however many rows have it.
    private readonly Dictionary<string, string> _stations = [];
    private readonly HashSet<TagId> _tags = [];
    private readonly HashSet<string> _labels = [];

    /// <exception cref="FileFormatException">The file as a whole cannot be read.</exception>
    /// <exception cref="InsufficientMemoryException">It would take more than the context allows.</exception>
    public VisitLog(Stream file, CsvOptions options, LogContext context, CancellationToken cancel = default)
    {
        _context = context;
        var table = OpenLog(file, options);
        Columns = LoggedVisit.Columns.Where(column => table.NameOf(column) is not null)
            .ToDictionary(column => column, column => table.NameOf(column)!);
        (Ignored, AssumedEncoding) = ([.. table.NamesBesides(LoggedVisit.Columns)], table.AssumedEncoding);
        foreach (var row in table.EachRow(broken: Fault).TakeWhile(_ => !HasEnoughErrors))
        {
            cancel.ThrowIfCancellationRequested();
            Add(row);
        }

        if (Rows == 0 && _errors is [])
        {
            throw new FileFormatException("there are no rows under the header.");
        }

        Tags = _tags.Count;
        _tags.Clear();
        _labels.Clear();
        _visits.Sort((a, b) => (a.ArrivedAt.Microseconds, a.Row).CompareTo((b.ArrivedAt.Microseconds, b.Row)));
        if (context.MergeWithin is { } within)
        {
            Merge(_visits, within);
            Merged = Rows - _visits.Count;
        }

        RemoveRepeats();
    }

    /// <summary>In order of arrival. No two have the same tag, station and arrival.</summary>
    public IReadOnlyList<LoggedVisit> Visits => _visits;

    /// <summary>The first few, by row. If there is any, nothing may be imported.</summary>
    public IReadOnlyList<RowError> Errors => [.. _errors.OrderBy(error => error.Row)];

    /// <summary>What the file calls each column that is read.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; }

    public IReadOnlyList<string> Ignored { get; }

    /// <inheritdoc cref="LabelList.AssumedEncoding"/>
    public string? AssumedEncoding { get; }

    public int Rows { get; private set; }

    public int Tags { get; }

    /// <summary>The rows that have become part of an earlier one's visit.</summary>
    public int Merged { get; }

    /// <summary>The rows that say just what another does.</summary>
    public int Repeated { get; private set; }

    /// <summary>About the most bytes that it takes until it is stored.</summary>
    public long Memory { get; private set; }

    private bool HasEnoughErrors => _errors.Count >= LabelList.MostErrors;

    /// <summary>Those of its visits that the history lacks. One that it has in another form becomes an error.</summary>
    /// <param name="imported">Gives the imported visits that arrived between two times, in that order.</param>
    public List<LoggedVisit> Besides(Func<Instant, Instant, IEnumerable<Visit>> imported)
    {
        List<LoggedVisit> fresh = [];
        using var known = imported(_visits[0].ArrivedAt, _visits[^1].ArrivedAt).GetEnumerator();
        var (hasMore, atOnce) = (known.MoveNext(), new Dictionary<(string Tag, string? Station), Visit>());
        for (var i = 0; i < _visits.Count; i++)
        {
            var visit = _visits[i];
            if (i > 0 && visit.ArrivedAt != _visits[i - 1].ArrivedAt)
            {
                atOnce.Clear();
            }

            for (; hasMore && known.Current.ArrivedAt <= visit.ArrivedAt; hasMore = known.MoveNext())
            {
                if (known.Current.ArrivedAt == visit.ArrivedAt)
                {
                    atOnce[(known.Current.Tag, known.Current.Station)] = known.Current;
                }
            }

            if (!atOnce.TryGetValue((visit.Tag.Hex, visit.Station), out var same))
            {
                fresh.Add(visit);
            }
            else if (DifferenceOf(visit, same.DepartedAt, same.Label) is { } what)
            {
                Fault(visit, $"was imported from {same.Reader} with another {what}. Withdraw that source first.");
            }
        }

        return fresh;
    }

    private static string? DifferenceOf(LoggedVisit visit, Instant? departedAt, string? label) =>
        visit.DepartedAt != departedAt ? DepartureColumn : visit.Label != label ? LabelColumn : null;

    private void Add(CsvRow row)
    {
        try
        {
            var visit = Read(row, StationOf(row));
            RefuseIfImpossible(row, TimeColumn, visit.ArrivedAt);
            RefuseIfImpossible(row, DepartureColumn, visit.DepartedAt);
            var label = row[LabelColumn] == "" ? null : LabelList.ReadName(row, LabelColumn);
            _visits.Add(visit with
            {
                Tag = Kept(_tags, visit.Tag, visit.Tag.Hex),
                Label = label is null ? null : Kept(_labels, label, label),
            });
            Rows++;
        }
        catch (FileFormatException e)
        {
            Fault(row.Number, e.Message);
        }

        if (_stations.Count > MostStations)
        {
            throw new FileFormatException(
                $"row {row.Number} names a station after {MostStations} others. Check which column is the station.");
        }

        if ((Memory += BytesOfRow) > _context.MostMemory)
        {
            throw new InsufficientMemoryException($"it has room for about {Rows} such rows at once");
        }
    }

    private T Kept<T>(HashSet<T> known, T name, string text)
    {
        if (known.TryGetValue(name, out var first))
        {
            return first;
        }

        known.Add(name);
        Memory += BytesOfName + (sizeof(char) * text.Length);
        return name;
    }

    private string StationOf(CsvRow row)
    {
        if (!_stations.TryGetValue(row[StationColumn], out var station))
        {
            var name = LabelList.ReadName(row, StationColumn);
            station = StationMeant(name, [.. _context.Stations.Keys]) is { } known ? _context.Stations[known] : name;
            _stations[row[StationColumn]] = station;
        }

        return station;
    }

    private void RefuseIfImpossible(CsvRow row, string column, Instant time)
    {
        if (time > _context.Now)
        {
            throw row.Fault(column, $"lies in the future: it is {time} in UTC. Check the date, and --zone.");
        }

        if (time < Earliest)
        {
            throw row.Fault(column, "is from before there were such logs. Correct it, or delete the row.");
        }
    }

    private void RemoveRepeats()
    {
        var (atOnce, kept) = (new Dictionary<(TagId, string), LoggedVisit>(), 0);
        for (var i = 0; i < _visits.Count; i++)
        {
            var visit = _visits[i];
            if (kept > 0 && visit.ArrivedAt != _visits[kept - 1].ArrivedAt)
            {
                atOnce.Clear();
            }

            if (atOnce.TryAdd((visit.Tag, visit.Station), visit))
            {
                _visits[kept++] = visit;
            }
            else if (atOnce[(visit.Tag, visit.Station)] is var first
                && DifferenceOf(visit, first.DepartedAt, first.Label) is { } what)
            {
                Fault(visit, $"has another {what} in row {first.Row}. Correct one of them.");
            }
        }

        Repeated = _visits.Count - kept;
        _visits.RemoveRange(kept, Repeated);
    }

    private void Fault(LoggedVisit visit, string complaint) =>
        Fault(visit.Row, $"row {visit.Row}: this visit of {visit.Tag} to {Wording.Quote(visit.Station)} {complaint}");

    private void Fault(int row, string detail)
    {
        if (!HasEnoughErrors)
        {
            _errors.Add(new RowError(row, detail));
        }
    }
}
