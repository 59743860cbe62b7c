using System.Text.Json.Serialization;
using FleetManager.Domain;
using FleetManager.Domain.Gs1;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Variant { get; init; }

    /// <summary>The route of its latest visit.</summary>
    public string? Route { get; init; }

    /// <summary>Where it may go next on that route: any optional stations and the required one, or to repair.</summary>
    public ValueList<string> Next { get; init; }

    /// <summary>Its GS1 identifier as a URI, if its id is one.</summary>
    public string? Epc { get; init; }

    /// <summary>The line itself has never seen it, and its last sighting is from imported history.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Imported { get; init; }
}

internal sealed class TagQuery(SqlSession session, Line line, Instant now, Instant? asOf)
{
    /// <summary>
    /// Visits overlap where fields do, and some lie off any route. So this many of the latest are read.
    /// </summary>
    private const int Recent = 16;

    private readonly ImportedTagQuery _imported = new(session);

    /// <param name="part">A tag, a label, or a tag under one of its labels.</param>
    /// <returns>Null if it has never been seen or labelled.</returns>
    public TagLocation? Read(Selection part) => _imported.OrImported(ReadOnLine(part), part, asOf);

    private TagLocation? ReadOnLine(Selection part)
    {
        var labels = new LabelQuery(session);
        if ((part.Tag?.Hex ?? labels.ReadLastBearer(part.Label!)) is not { } hex)
        {
            return null;
        }

        // A label names a part, whose story begins when its carrier got it, and ends when that got another.
        var (tag, held) = (TagId.Parse(hex), labels.Read(hex, now));
        var isFormer = part.Label is not null && part.Label != held?.Label;
        var visits = LatestFirst(new Selection(tag, Label: part.Label), stillThere: isFormer ? null : new(tag));
        if (visits is [] && (part.Label ?? held?.Label) is null)
        {
            return null;
        }

        var variant = isFormer ? visits.FirstOrDefault()?.Variant : held?.Variant;
        var (route, last) = visits
            .SelectMany(visit => line.RoutesOf(hex, visit.Station, variant), (visit, route) => (route, visit))
            .FirstOrDefault();
        return Place(tag, visits, isFormer) with
        {
            Label = part.Label ?? held?.Label,
            Variant = variant,
            Route = route?.Name,
            Next = route is null ? [] : RouteMap.Of(route).Next(last.Station!, HeadingFrom(last, isFormer)),
            Epc = line.DecodesGs1 && !visits.Exists(visit => visit.IsIso) ? Epc.ToUri(tag) : null,
        };
    }

    /// <summary>A carrier goes on after its part has gone, and a serial may after its first carrier has.</summary>
    private Heading HeadingFrom(Visit last, bool isFormer)
    {
        var rows = session.Rows("SELECT heading, status, ended_at FROM part WHERE id = @Part", new { last.Part });
        var (heading, status, hasEnded) = rows
            .Select(row => ((Heading)row.Number(0), (PartStatus)row.Number(1), row.NumberOrNull(2) is not null))
            .FirstOrDefault();
        var isOnlyRelabelled = !isFormer && hasEnded && heading == Heading.Nowhere && status != PartStatus.Scrapped
            && last.Label != new LabelQuery(session).Read(last.Tag, now)?.Label;
        return isOnlyRelabelled ? Heading.Onward : heading;
    }

    private TagLocation Place(TagId tag, List<Visit> latestFirst, bool isFormer)
    {
        var elsewhere = new ElsewhereQuery(session);
        if (!isFormer
            && latestFirst.Find(visit => visit.DepartedAt is null && elsewhere.FirstAfter(visit) is null) is { } here)
        {
            var blindSince = new GapQuery(session).ReadBlindSince(here.VisitId);
            var lastSeen = blindSince ?? Instant.Max(here.ArrivedAt, asOf ?? here.ArrivedAt);
            return new TagLocation(tag.Hex, here.Station, blindSince is not null, here.Station, lastSeen, asOf);
        }

        var last = latestFirst.MaxBy(visit => visit.DepartedAt ?? visit.ArrivedAt);
        return new TagLocation(
            tag.Hex, null, Uncertain: false, last?.Station, last?.DepartedAt ?? last?.ArrivedAt, asOf);
    }

    /// <summary>The latest visits that are not stray, and after them any other that is still open.</summary>
    private List<Visit> LatestFirst(Selection selection, Selection? stillThere)
    {
        var latest = new VisitQuery(session, selection).ReadLatest(Recent);
        var open = stillThere is null ? [] : new VisitQuery(session, stillThere).ReadOpen().Reverse();
        return [.. latest.Where(visit => !visit.Stray).UnionBy(open, visit => visit.VisitId)];
    }
}
