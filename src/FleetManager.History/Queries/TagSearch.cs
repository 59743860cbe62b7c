using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.Storage.Sql;
using Candidate = (string Tag, string? Label);

namespace FleetManager.History.Queries;

/// <param name="Label">The label that matched, even a former one, or else the tag's current one.</param>
/// <param name="LastSeenAt">Under a former label, the last sighting with that label. Null if there was none.</param>
public sealed record TagMatch(string Tag, string? Label, string? LastStation, Instant? LastSeenAt);

/// <summary>What a search found, in order of the last sighting, after those never seen.</summary>
/// <param name="More">There were more matches than a search gathers.</param>
public sealed record TagMatches(IReadOnlyList<TagMatch> Items, string? Next, bool More);

/// <summary>Finds tags by an id or a label, or a part of one. Rows are read only until enough have matched.</summary>
internal sealed class TagSearch(SqlSession session, TagQuery tags, CancellationToken cancel)
{
    private const int MostMatches = 200;

    /// <summary>These are looked through first, so that a search which is cut short has the recent tags.</summary>
    private const int RecentVisits = 10_000;

    private const string Seen = "SELECT hex, NULL FROM tag WHERE EXISTS (SELECT 1 FROM visit WHERE tag_id = tag.id)";

    private static readonly string TagAndLabel = $"SELECT {Names.Tag("tag_id")}, {Names.Label("label_id")}";
    private static readonly string Labelled = $"{TagAndLabel} FROM label_period WHERE label_id + 0 > 0";

    private readonly ImportedTagQuery _imported = new(session);

    public TagMatches Read(string text)
    {
        var found = Gather(Exactly(text)) is [_, ..] exact ? exact : Gather(Containing(text));
        var items = found.Take(MostMatches)
            .OrderBy(match => match.LastSeenAt)
            .ThenBy(match => match.Tag, StringComparer.Ordinal)
            .ThenBy(match => match.Label, StringComparer.Ordinal);
        return new TagMatches([.. items], Next: null, More: found.Count > MostMatches);
    }

    /// <param name="candidates">One that matched by its id has no label.</param>
    private List<TagMatch> Gather(IEnumerable<Candidate> candidates) =>
    [
        .. candidates.Distinct()
            .Select(candidate => tags.Read(new Selection(TagId.Parse(candidate.Tag), Label: candidate.Label)))
            .OfType<TagLocation>()
            .Select(found => new TagMatch(found.Tag, found.Label, found.LastStation, found.LastSeenAt))
            .Distinct()
            .Take(MostMatches + 1),
    ];

    private IEnumerable<Candidate> Exactly(string text)
    {
        var bearers = Rows(
            $"{TagAndLabel} FROM label_period WHERE label_id = {Names.LabelId("@text")} ORDER BY from_at DESC",
            new { text }).Concat(Candidates(_imported.BearersOf(text)));
        return TagId.TryParse(text, out var tag) ? bearers.Prepend((tag.Hex, null)) : bearers;
    }

    private IEnumerable<Candidate> Containing(string text)
    {
        var digits = HexText.Normalize(text) is [_, ..] hex ? hex : null;
        var recent = $"{TagAndLabel} FROM {VisitQuery.ByTime(session)} ORDER BY arrived_at DESC LIMIT {RecentVisits}";
        string[] sources = digits is null ? [recent, Labelled] : [recent, Labelled, Seen];
        var imported = Candidates(_imported.MayContain(digits));
        foreach (var (tag, label) in sources.SelectMany(sql => Rows(sql)).Concat(imported))
        {
            if (digits is not null && tag.Contains(digits, StringComparison.Ordinal))
            {
                yield return (tag, null);
            }

            // SQL knows the cases of ASCII only.
            if (label is not null && label.Contains(text, StringComparison.OrdinalIgnoreCase))
            {
                yield return (tag, label);
            }
        }
    }

    private IEnumerable<Candidate> Rows(string sql, object? parameters = null) =>
        Candidates(session.Rows(sql, parameters, Fetch.Many));

    private IEnumerable<Candidate> Candidates(IEnumerable<Statement> rows)
    {
        foreach (var row in rows)
        {
            cancel.ThrowIfCancellationRequested();
            yield return (row.Text(0)!, row.Text(1));
        }
    }
}
