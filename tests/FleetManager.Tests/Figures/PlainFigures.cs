using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Statistics;

namespace FleetManager.Tests.Figures;

/// <summary>The figures as docs/statistics.md defines them: tick by tick, and with the whole history at hand.</summary>
/// <param name="route">Null for all.</param>
internal sealed class PlainFigures(RandomDays days, string? route)
{
    private static readonly Instant Never = new(long.MaxValue);

    private readonly List<List<Visit>> _stays = StaysOf(days.Visits);

    /// <param name="versionsFrom">The range's start. What began before it is judged by the routes of that tick.</param>
    public StationStatistics Of(string station, int from, int to, int versionsFrom)
    {
        var (start, end, ticks) = (days.At(from), days.At(to), Enumerable.Range(from, to - from).ToList());
        bool Counts(string tag, Instant at) => IsOnRoute(tag, station, Math.Max(versionsFrom, days.TickOf(at)));
        bool Began(Visit visit) => visit.ArrivedAt >= start && visit.ArrivedAt < end;
        var visits = days.Visits.Where(visit => visit.Station == station && Counts(visit.Tag, visit.ArrivedAt)
            && Earliest(visit) < end && (Latest(visit) > start || Began(visit))).ToList();
        var parts = _stays.Select(stay => stay[0]).Where(visits.Contains).Where(Began).OrderBy(each => each.VisitId);
        var dwells = _stays.Where(stay => visits.Contains(stay.Find(visit => Latest(visit) > start)!))
            .Where(stay => stay.All(visit => visit is { ArrivedAfter: null, DepartedBefore: null, UnobservedMs: 0 }))
            .Where(stay => stay.Max(Latest) != Never).Select(stay => stay.Max(Latest) - stay[0].ArrivedAt);

        var observed = ticks.Where(tick => HeadsOf(station, tick).All(head => days.Sight.ContainsKey((head, tick))));
        bool WasObserved(Visit first, Visit last) => (first.ArrivedAfter ?? last.ArrivedAfter) is null
            && ticks.Where(tick => days.At(tick) >= first.ArrivedAt && days.At(tick) <= last.ArrivedAt)
                .All(observed.Contains);
        var cycles = parts.Zip(parts.Skip(1), (first, second) => (First: first, Second: second))
            .Where(pair => WasObserved(pair.First, pair.Second));
        var seeing = ticks.SelectMany(tick => HeadsOf(station, tick), (tick, head) => (head, tick))
            .Where(days.Sight.ContainsKey).ToList();
        var busy = seeing.Count(at => visits.Exists(visit => visit.Reader == at.head.Channel.Reader
            && visit.ArrivedAt <= days.At(at.tick) && !(visit.DepartedAt <= days.At(at.tick))));
        var firsts = days.Results.DistinctBy(result => result.Tag).Where(result =>
            result.Station == station && result.At >= start && result.At < end && Counts(result.Tag.Hex, result.At));

        var hours = (observed.Count() * RandomDays.Tick).TotalHours;
        var cycle = SpreadOf(cycles.Select(pair => pair.Second.ArrivedAt - pair.First.ArrivedAt))?.P50;
        var (observedShare, busyShare) = (Share(observed.Count(), ticks.Count), Share(busy, seeing.Count));
        return new(station, visits.Count, visits.Count(Began), SpreadOf(dwells), cycle, observedShare, busyShare)
        {
            Parts = parts.Count(),
            PartsPerHour = hours == 0 ? null : Math.Round(parts.Count(each => WasObserved(each, each)) / hours, 3),
            Waiting = LastStays(to).Count(stay => stay.Max(Latest) < end && Next(stay[0], to).Contains(station)),
            Dropouts = visits.Where(Began).Sum(visit => days.Dropouts.Count(each =>
                (each.Reader, each.Tag) == (visit.Reader, visit.Tag)
                && each.At > visit.ArrivedAt && each.At < visit.DepartedAt)),
            Tested = firsts.Any() ? firsts.Count() : null,
            FirstPassYield = firsts.Any() ? Share(firsts.Count(result => result.Passed), firsts.Count()) : null,
        };
    }

    public int WorkInProgress(int from, int to) => LastStays(to).Count(stay =>
        stay.Max(Latest) > days.At(from)
        && RouteAt(stay[0].Tag, stay[0].Station!, to) is not null
        && !(stay[0].Station == "Pack" && stay.All(visit => visit.DepartedAt < days.At(to))));

    /// <summary>The plant's clock is taken to stand still while it repeats an hour.</summary>
    public List<ShiftPeriod> Shifts(int from, int to)
    {
        List<ShiftPeriod> shifts = [];
        var clock = DateTime.MinValue;
        for (var tick = 0; tick < to; tick++)
        {
            var (file, at) = (days.Files[tick], days.At(tick));
            var shown = TimeZoneInfo.ConvertTimeBySystemTimeZoneId(at.ToDateTimeOffset(), file.TimeZone!).DateTime;
            clock = shown > clock ? shown : clock;
            var time = TimeOnly.FromDateTime(clock);
            DayOfWeek DayOf(WorkShift shift) => clock.AddDays(time < shift.From ? -1 : 0).DayOfWeek;
            var name = file.Shifts.SingleOrDefault(shift =>
                time.IsBetween(shift.From, shift.To) && (shift.Days is [] || shift.Days.Contains(DayOf(shift))))?.Name;
            if (shifts is [.., var last] && (last.Name, last.To) == (name, at))
            {
                shifts[^1] = last with { To = days.At(tick + 1) };
            }
            else if (name is not null && tick >= from)
            {
                shifts.Add(new ShiftPeriod(name, at, days.At(tick + 1)));
            }
        }

        return shifts;
    }

    private static Instant Earliest(Visit visit) => visit.ArrivedAfter ?? visit.ArrivedAt;

    private static Instant Latest(Visit visit) => visit.DepartedBefore ?? visit.DepartedAt ?? Never;

    private static double Share(int part, int whole) => whole == 0 ? 0 : Math.Round((double)part / whole, 6);

    private static Spread? SpreadOf(IEnumerable<TimeSpan> spans)
    {
        var ms = spans.Select(span => (long)span.TotalMilliseconds).Order().ToList();
        long Rank(decimal share) => ms[(int)Math.Ceiling(ms.Count * share) - 1];
        return ms is [] ? null : new Spread(Rank(0.5m), Rank(0.95m), Rank(1));
    }

    private static List<List<Visit>> StaysOf(IEnumerable<Visit> visits)
    {
        List<List<Visit>> stays = [];
        foreach (var visit in visits.Where(visit => !visit.Stray))
        {
            if (stays.FindLast(stay => stay[0].Tag == visit.Tag) is { } last && last.Exists(other =>
                other.Station == visit.Station && other.Reader != visit.Reader && Latest(other) > Earliest(visit)))
            {
                last.Add(visit);
            }
            else
            {
                stays.Add([visit]);
            }
        }

        return stays;
    }

    private IEnumerable<StationAssignment> HeadsOf(string station, int tick) =>
        days.Files[tick].Assignments.Where(head => head.Station == station);

    private bool IsOnRoute(string tag, string station, int tick) =>
        route is null || RouteAt(tag, station, Math.Min(tick, RandomDays.Ticks)) is not null;

    private Route? RouteAt(string tag, string station, int tick) => days.Files[tick].Routes.SingleOrDefault(each =>
        each.Name == (route ?? each.Name) && tag[..1] == each.TagPrefixes[0]
        && (each.Stations.Contains(station) || (station, each.Name) == ("Repair", "main")));

    private IEnumerable<List<Visit>> LastStays(int to) => _stays
        .Select(stay => stay.FindAll(visit => visit.ArrivedAt < days.At(to))).Where(stay => stay is not [])
        .GroupBy(stay => stay[0].Tag, (_, ofTag) => ofTag.Last());

    private string[] Next(Visit visit, int to) => (RouteAt(visit.Tag, visit.Station!, to), visit.Station) switch
    {
        (null, _) or (_, "Pack") => [],
        ({ Name: "side" } side, var station) => [side.Stations[side.Stations.IndexOf(station!) + 1]],
        (_, "Load") => ["Left", "Right"],
        (_, "Left" or "Right") => ["Paint"],
        (_, "Paint" or "Repair") => ["Test"],
        _ => [days.Results.Exists(result => result.Visit == visit.VisitId && !result.Passed) ? "Repair" : "Pack"],
    };
}
