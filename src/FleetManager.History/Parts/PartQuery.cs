using System.Text.Json;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Parts;

/// <summary>Finds parts, and tells where each stands.</summary>
/// <param name="line">As it is configured now.</param>
internal sealed class PartQuery(SqlSession session, Line line, Instant now, Instant? asOf)
{
    private const int MostTagsNamed = 5;

    private static readonly string AskedLabel = Names.LabelId("@label");

    /// <summary>A tag that no rule has looked at has one part, whose last visit is its own.</summary>
    private string Rows => $"""
        SELECT
            part.id, {Names.Tag("part.tag_id")}, {Names.Label("part.label_id")}, part.variant, route, status, reached,
            heading, faults, began_at, ended_at, station, coalesce(departed_at, arrived_at),
            EXISTS (
                SELECT 1 FROM visit AS open {session.Index("visit_open")}
                WHERE open.tag_id = part.tag_id AND open.departed_at IS NULL),
            EXISTS (
                SELECT 1 FROM label_period WHERE label_id = part.label_id AND tag_id = part.tag_id AND is_joined = 1)
        FROM part
            LEFT JOIN visit ON visit.id = coalesce(last_visit, (
                SELECT own.id FROM visit AS own WHERE own.tag_id = part.tag_id AND part.id > 0
                ORDER BY own.arrived_at DESC, own.id DESC LIMIT 1))
            LEFT JOIN assignment ON assignment.id = visit.assignment
        """;

    /// <summary>In the order in which they began.</summary>
    /// <param name="among">The ids of the only ones that may be wanted, if those are known.</param>
    public Page<Part> Read(PartSelection selection, Paging paging, IReadOnlyCollection<long>? among = null)
    {
        var (first, beyond) = paging.Narrow(new Selection(To: selection.To));
        string?[] conditions =
        [
            selection.Status is { } status ? $"AND status = {(int)status}" : null,

            // Only a query that repeats its condition may use the index of the parts that are not good.
            selection.Status > PartStatus.Finished ? $"AND status > {(int)PartStatus.Finished}" : null,
            selection.Route is null ? null : "AND route = @Route",
            selection.Variant is null ? null : "AND part.variant = @Variant",
            selection.From is null ? null : "AND coalesce(ended_at >= @from, true)",
            among is null ? null : $"AND part.id IN (SELECT CAST(value AS BIGINT) FROM {session.ItemsOf("@ids")})",
        ];
        var rows = session.Rows(
            $"""
            {Rows} WHERE began_at >= @first AND began_at < @beyond {string.Join(' ', conditions)}
            {paging.ToSql("began_at", "part.id")}
            """,
            new
            {
                first,
                beyond,
                selection.Route,
                selection.Variant,
                from = selection.From?.Microseconds,
                ids = among is null ? null : JsonSerializer.Serialize(among),
                afterKey = paging.After?.Key,
                afterId = paging.After?.Id,
            });
        return paging.Cut(rows.Select(ToRow), row => new Cursor(row.Part.BeganAt.Microseconds, row.Part.Id), Complete);
    }

    /// <param name="name">A label, or a tag's id, which stands for its present part.</param>
    /// <returns>Null if there is none such.</returns>
    /// <exception cref="PartException">It is a label of several parts.</exception>
    public Part? Find(string name)
    {
        var named = new LabelQuery(session).Resolve(name);
        return named.Tag is { } tag ? FindOn(tag.Hex) : FindLabelled(named.Label!, tag: null);
    }

    /// <returns>Null if there is none with that id.</returns>
    public Part? Find(long id) => First("part.id = @id", new { id });

    /// <summary>The latest labels, and those that sort next to a text.</summary>
    public List<string> ReadLabelsNear(string text) =>
    [
        .. session.Rows(
            """
            SELECT text FROM (
                SELECT * FROM (SELECT id, text FROM label WHERE text >= @text ORDER BY text LIMIT 50) AS later
                UNION SELECT * FROM (
                    SELECT id, text FROM label WHERE text < @text ORDER BY text DESC LIMIT 50) AS earlier
                UNION SELECT * FROM (SELECT id, text FROM label ORDER BY id DESC LIMIT 400) AS latest) AS near
            WHERE EXISTS (SELECT 1 FROM label_period WHERE label_id = near.id) ORDER BY id DESC
            """,
            new { text }).Select(row => row.Text(0)!),
    ];

    private static Row ToRow(Statement row) => new(
        new Part
        {
            Id = row.Number(0),
            Tag = row.Text(1)!,
            Tags = [row.Text(1)!],
            Label = row.Text(2),
            Variant = row.Text(3),
            Route = row.Text(4),
            Status = (PartStatus)row.Number(5),
            Faults = StationList.FaultsFromJson(row.Text(8)),
            BeganAt = new Instant(row.Number(9)),
            EndedAt = Instant.OrNull(row.NumberOrNull(10)),
            LastStation = row.Text(11),
            LastSeenAt = Instant.OrNull(row.NumberOrNull(12)),
            Station = null,
            Uncertain = false,
            Next = [],
        },
        Reached: row.Text(6),
        (Heading)row.Number(7),
        MayBeAtStation: row.Number(13) == 1,
        IsJoined: row.Number(14) == 1);

    private Part? FindOn(string tag)
    {
        var held = new LabelQuery(session).Read(tag, now);
        if (held?.Label is { } label)
        {
            return FindLabelled(label, held.IsJoined ? null : tag);
        }

        var latest = new VisitQuery(session, new Selection(TagId.Parse(tag))).ReadLatest(count: 1);
        var part = latest is [var visit, ..] ? Find(visit.Part) : null;

        // Its last part has been taken off it, and it has not been seen since.
        return part is { Label: not null } && held?.Origin != LabelOrigin.Scrap
            ? Unseen(part, held?.From ?? now)
            : part;
    }

    private static Part Unseen(Part former, Instant since) => former with
    {
        Id = 0,
        Label = null,
        Variant = null,
        Tags = [former.Tag],
        Route = null,
        Status = PartStatus.Unseen,
        Station = null,
        Uncertain = false,
        LastStation = null,
        LastSeenAt = null,
        Next = [],
        Faults = [],
        BeganAt = since,
        EndedAt = null,
    };

    private Part? FindLabelled(string label, string? tag)
    {
        if (tag is null)
        {
            RefuseIfShared(label);
        }

        var onTag = tag is null ? "" : $"AND part.tag_id = {Names.TagId("@tag")}";
        return First($"part.label_id = {AskedLabel} {onTag} ORDER BY part.id + 0 DESC LIMIT 1", new { label, tag });
    }

    private void RefuseIfShared(string label)
    {
        var tags = session.Rows(
            $"""
            SELECT {Names.Tag("tag_id")}, min(is_joined) FROM label_period WHERE label_id = {AskedLabel}
            GROUP BY tag_id ORDER BY tag_id LIMIT {Label.MostPeriodsOfSerial + 1}
            """,
            new { label }).Select(row => (Tag: row.Text(0)!, IsJoined: row.Number(1) == 1)).ToList();
        if (tags.Count > 1 && tags.Exists(each => !each.IsJoined))
        {
            var some = string.Join(", ", tags.Take(MostTagsNamed).Select(each => each.Tag));
            throw new PartException(
                PartProblem.SeveralTags,
                $"The label '{label}' has been on several tags, such as {some}, and each is a part of its own. "
                + "Name the part by its tag's id.");
        }
    }

    private Part? First(string condition, object values) =>
        session.Rows($"{Rows} WHERE {condition}", values).Select(ToRow).ToList().Select(Complete).FirstOrDefault();

    private Part Complete(Row row)
    {
        var part = row.IsJoined ? row.Part with { Tags = ReadTagsOf(row.Part.Label!) } : row.Part;
        var route = line.Routes.FirstOrDefault(each => each.Name == part.Route);
        var next = route is null || (row.Reached is null && row.Heading != Heading.Nowhere)
            ? FirstStationsOf(part)
            : RouteMap.Of(route).Next(row.Reached ?? "", row.Heading);

        // On a loop its carrier goes round again, but a good serial does not, and nor does a part that is finished.
        if (route is { Loop: true } && row is { Heading: Heading.Onward, Reached: { } reached }
            && (part.Status == PartStatus.Finished || (line.Parts.HasSerials && part.Faults is []))
            && RouteMap.Of(route) is var map && map.StepOf(reached) is >= 0 and var step)
        {
            next = next.Without(station => map.StepOf(station) <= step);
        }

        part = part with { Next = next };
        return row.MayBeAtStation || row.IsJoined ? Place(part) : part;
    }

    /// <summary>Where a part that is on no route yet would begin one.</summary>
    private ValueList<string> FirstStationsOf(Part part) => part.Status != PartStatus.Unseen ? [] :
    [
        .. line.Routes.Where(route => route.Match(part.Tag) is not null && route.Takes(part.Variant))
            .SelectMany(route => RouteMap.Of(route).Steps[0]).Distinct(),
    ];

    private ValueList<string> ReadTagsOf(string label) =>
    [
        .. session.Rows(
            $"""
            SELECT {Names.Tag("tag_id")} FROM label_period WHERE label_id = {AskedLabel} AND is_joined = 1
            GROUP BY tag_id ORDER BY min(set_by)
            """,
            new { label }).Select(row => row.Text(0)!),
    ];

    /// <summary>A tag that has been given another label while it stands there no longer carries this part.</summary>
    private Part Place(Part part)
    {
        var labels = new LabelQuery(session);
        var open = part.Tags
            .Where(tag => labels.Read(tag, now) is var held
                && (held?.Label == part.Label || held?.Origin == LabelOrigin.Scrap))
            .SelectMany(tag => new VisitQuery(session, new Selection(TagId.Parse(tag))).ReadOpen())
            .Where(visit => visit.Part == part.Id)
            .Select(visit => (visit, BlindSince: new GapQuery(session).ReadBlindSince(visit.VisitId)))
            .OrderBy(each => each.BlindSince is null).ThenBy(each => each.visit.VisitId).ToList();
        if (open is not [.., var (here, blindSince)] || (blindSince is not null && blindSince < part.LastSeenAt))
        {
            return part;
        }

        return part with
        {
            Station = here.Station,
            LastStation = here.Station,
            Uncertain = blindSince is not null,
            LastSeenAt = blindSince ?? Instant.Max(here.ArrivedAt, asOf ?? here.ArrivedAt),
        };
    }

    private sealed record Row(Part Part, string? Reached, Heading Heading, bool MayBeAtStation, bool IsJoined);
}
