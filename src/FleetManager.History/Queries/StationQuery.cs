using System.Text.Json.Serialization;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>A station at one instant.</summary>
/// <param name="Observed">False if any of its channels could not see, and at a time that has yet to come.</param>
/// <param name="Tags">Those that are there, or may be.</param>
public sealed record Station(string Name, bool Observed, IReadOnlyList<TagAtStation> Tags)
{
    /// <summary>If it is in a gap: since when, however often the cause or the channel has changed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Instant? BlindSince { get; init; }
}

/// <param name="Since">Its arrival at the station, at whichever channel.</param>
/// <param name="Uncertain">The tag may have been there, but its channel did not see at that time.</param>
/// <param name="Overdue">It had been seen to stand there past the station's limit.</param>
public sealed record TagAtStation(string Tag, Instant Since, bool Uncertain, bool Overdue)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Variant { get; init; }
}

/// <param name="line">As it was configured at the instant asked for.</param>
internal sealed class StationQuery(SqlSession session, Line line, Instant now)
{
    /// <param name="at">Null for now.</param>
    public IReadOnlyList<Station> Read(Instant? at)
    {
        var seeing = new GapQuery(session).ReadSeeing(at);
        var isAhead = at > now;
        var visits = WithoutThoseElsewhere(at is { } instant ? VisitsAt(instant) : [.. OpenVisits(seeing)], at)
            .Select(visit => isAhead ? visit with { Uncertain = true } : visit).ToLookup(visit => visit.Station);
        var assignments = line.Assignments.ToLookup(assignment => assignment.Station);

        // A station that was added later may still have had parts, which arrived before its first sample.
        var names = line.Stations.Union(visits.Select(station => station.Key).OfType<string>());
        var standing = new StandingQuery(session, line, Instant.Min(at ?? now, now));
        var blindSince = line.Assignments.All(seeing.Contains) ? [] : new GapQuery(session).ReadStationsBlindSince(at);
        return
        [
            .. names.Select(name => new Station(
                name,
                !isAhead && assignments.Contains(name) && assignments[name].All(seeing.Contains),
                [.. visits[name].GroupBy(visit => visit.Tag).Select(stay => Describe(stay, standing, at))])
            {
                BlindSince = blindSince.TryGetValue(name, out var since) ? since : null,
            }),
        ];
    }

    private static Selection Around(Instant at) => new(From: at, To: at + TimeSpan.FromMicroseconds(1));

    /// <summary>
    /// A tag at two channels of one station is there once. Its label is that of the instant asked for.
    /// </summary>
    private TagAtStation Describe(IGrouping<string, Visit> stay, StandingQuery standing, Instant? at)
    {
        if (stay.All(visit => visit.Imported) && stay.First() is var imported)
        {
            return new TagAtStation(stay.Key, imported.ArrivedAt, Uncertain: false, Overdue: false)
            {
                Label = imported.Label,
            };
        }

        var labels = new LabelQuery(session);
        var (since, uncertain) = (stay.Min(standing.Since), stay.All(visit => visit.Uncertain));
        var overdue = stay.Any(standing.IsOverdue);
        var held = labels.Read(stay.Key, at ?? now);
        return new TagAtStation(stay.Key, since, uncertain, overdue) { Label = held?.Label, Variant = held?.Variant };
    }

    /// <summary>A blind station cannot have had a tag that other stations have seen instead.</summary>
    private IEnumerable<Visit> WithoutThoseElsewhere(IReadOnlyList<Visit> visits, Instant? at)
    {
        if (!visits.Any(visit => visit.Uncertain)
            || (at is { } asked && ClockDoubts.Read(session, Around(asked)).Stamps.Count > 0))
        {
            return visits;
        }

        var (instant, elsewhere) = (at ?? now, new ElsewhereQuery(session));
        var seen = visits.Where(visit => visit is { Uncertain: false, Imported: false }).ToLookup(visit => visit.Tag);
        return visits.Where(visit => !visit.Uncertain || !IsElsewhere(visit));

        // One that was there both before and after the gap may have come back at any time.
        bool IsElsewhere(Visit visit) => instant < visit.ArrivedAt ? elsewhere.LastBefore(visit) > instant
            : elsewhere.LastSeen(visit) is { } since && since <= instant ? elsewhere.FirstAfter(visit, since) <= instant
            : seen[visit.Tag].Any(other => other.Station != visit.Station && other.ArrivedAt > visit.ArrivedAt);
    }

    private IEnumerable<Visit> OpenVisits(HashSet<StationAssignment> seeing) =>
        from visit in new VisitQuery(session, new Selection()).ReadOpen()
        select visit with { Uncertain = !seeing.Contains(new(new(visit.Reader, visit.Channel), visit.Station)) };

    private IReadOnlyList<Visit> VisitsAt(Instant at)
    {
        var instant = Around(at);
        var all = new Paging(Limit: int.MaxValue - 1);
        return new ImportedVisitQuery(session, instant)
            .MergeInto(new VisitQuery(session, instant).Read(all), all).Items;
    }
}
