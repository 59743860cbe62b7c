using FleetManager.Domain;
using FleetManager.Domain.Gs1;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>Where a tag is.</summary>
/// <param name="Station">Null between stations.</param>
/// <param name="Uncertain">It was at that station when the channel last saw, and the channel cannot see now.</param>
/// <param name="LastSeenAt">Null for a tag that has a label, and has not been seen yet.</param>
/// <param name="AsOf">All that was observed before this time is in the answer.</param>
public sealed record TagLocation(
    string Tag, string? Station, bool Uncertain, string? LastStation, Instant? LastSeenAt, Instant? AsOf)
{
    public string? Label { get; init; }

    /// <summary>The route of its latest visit.</summary>
    public string? Route { get; init; }

    /// <summary>Where it may go next on that route: any optional stations, and the required one after them.</summary>
    public ValueList<string> Next { get; init; }

    /// <summary>Its GS1 identifier as a URI, if its id is one.</summary>
    public string? Epc { get; init; }
}

internal sealed class TagQuery(SqlSession session, Line line, Instant now, Instant? asOf)
{
    /// <summary>
    /// Visits overlap where fields do, and some lie off any route. So this many of the latest are read.
    /// </summary>
    private const int Recent = 16;

    /// <param name="part">A tag, a label, or a tag under one of its labels.</param>
    /// <returns>Null if it has never been seen or labelled.</returns>
    public TagLocation? Read(Selection part)
    {
        var labels = new LabelQuery(session);
        if ((part.Tag ?? labels.ReadLastBearer(part.Label!)) is not { } tag)
        {
            return null;
        }

        // A label that has been replaced names a part which has left its carrier. Its story ends there.
        var label = labels.Read(tag.Hex, now);
        var isFormer = part.Label is not null && part.Label != label;
        var visits = LatestFirst(new Selection(tag, Label: isFormer ? part.Label : null));
        if (visits is [] && (part.Label ?? label) is null)
        {
            return null;
        }

        var (route, station) = visits
            .SelectMany(visit => line.RoutesOf(tag.Hex, visit.Station), (visit, route) => (route, visit.Station))
            .FirstOrDefault();
        return Place(tag, visits, isFormer) with
        {
            Label = part.Label ?? label,
            Route = route?.Name,
            Next = isFormer || route is null ? [] : [.. route.Next(station!)],
            Epc = Epc.ToUri(tag),
        };
    }

    private TagLocation Place(TagId tag, List<Visit> latestFirst, bool isFormer)
    {
        if (!isFormer && latestFirst.Find(visit => visit.DepartedAt is null) is { } here)
        {
            var blindSince = new GapQuery(session).ReadBlindSince(here.VisitId);
            var lastSeen = blindSince ?? Instant.Max(here.ArrivedAt, asOf ?? here.ArrivedAt);
            return new TagLocation(tag.Hex, here.Station, blindSince is not null, here.Station, lastSeen, asOf);
        }

        var last = latestFirst.MaxBy(visit => visit.DepartedAt ?? visit.ArrivedAt);
        return new TagLocation(
            tag.Hex, null, Uncertain: false, last?.Station, last?.DepartedAt ?? last?.ArrivedAt, asOf);
    }

    /// <summary>The latest visits, and after them any older one that is still open.</summary>
    private List<Visit> LatestFirst(Selection selection)
    {
        // Times from before the clock was last set back say nothing about order against those after it.
        var lastSetBack = session.Number("SELECT max(id) FROM step WHERE span < 0") ?? 0;
        var query = new VisitQuery(session, selection);
        var latest = query.ReadLatest(Recent, after: lastSetBack) is [_, ..] since
            ? since
            : query.ReadLatest(Recent, 0);
        return [.. latest.UnionBy(query.ReadOpen().Reverse(), visit => visit.VisitId)];
    }
}
