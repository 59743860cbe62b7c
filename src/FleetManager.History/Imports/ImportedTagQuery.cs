using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Imports;

/// <summary>What imported history adds to the questions about tags and labels.</summary>
internal sealed class ImportedTagQuery(SqlSession session)
{
    private readonly bool _hasAny = session.Exists(ImportedPlaces.Counting);

    /// <summary>As <see cref="LabelQuery.Resolve"/>, where what the line itself has seen goes first.</summary>
    public Selection Resolve(string text)
    {
        var labels = new LabelQuery(session);
        var (live, label) = (labels.Resolve(text), new Selection(Label: UnicodeText.Compose(text.Trim())));
        return _hasAny && live.Tag is { } tag && !labels.IsSeen(tag.Hex) && LastOf(live) is null
            && LastOf(label) is not null
                ? label
                : live;
    }

    /// <summary>A part that the line has never seen is nowhere, and was last seen where an import says.</summary>
    public TagLocation? OrImported(TagLocation? live, Selection part, Instant? asOf) =>
        live?.LastSeenAt is null && LastOf(part) is { } last
            ? new TagLocation(last.Tag, Station: null, Uncertain: false, last.Station, last.DepartedAt, asOf)
            {
                Label = live?.Label ?? last.Label,
                Variant = live?.Variant,
                Imported = true,
            }
            : live;

    public Visit? LastOf(Selection part) => _hasAny ? new ImportedVisitQuery(session, part).ReadLast() : null;

    /// <summary>The tags that have had a label, each as often as it was seen with it.</summary>
    public IEnumerable<Statement> BearersOf(string label) => Rows("label = @text", label, "imported_by_label");

    /// <summary>The tags and labels of visits that may match a part of a name.</summary>
    /// <param name="digits">Null if it can be no part of an id.</param>
    public IEnumerable<Statement> MayContain(string? digits) =>
        Rows(digits is null ? "label IS NOT NULL" : "(label IS NOT NULL OR tag LIKE @text)", $"%{digits}%");

    private IEnumerable<Statement> Rows(string condition, string text, string? index = null) => _hasAny
        ? session.Rows(
            $"""
            SELECT tag, label FROM imported_visit {(index is null ? "" : session.Index(index))}
            WHERE {condition} AND place + 0 IN ({ImportedPlaces.Counting})
            """,
            new { text },
            Fetch.Many)
        : [];
}
