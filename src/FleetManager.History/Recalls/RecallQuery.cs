using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Contents;
using FleetManager.History.Parts;
using FleetManager.History.Quarantines;
using FleetManager.History.Queries;

namespace FleetManager.History.Recalls;

/// <summary>One recall in one state of the history. Its parts are read as they are asked for.</summary>
internal abstract class RecallQuery(PartView view)
{
    protected PartView View => view;

    /// <summary>The end of its range; null if it has none.</summary>
    protected abstract Instant? End { get; }

    /// <exception cref="PartException">It names what is not known, or its range is impossible.</exception>
    public static RecallQuery Of(PartView view, RecallQuestion question) => question.Lot is { } lot
        ? new LotRecallQuery(view, lot)
        : new PlaceRecallQuery(view, new RecallScope(view).Resolve(question));

    /// <summary>All but its parts.</summary>
    /// <param name="completeUntil">Up to when the history holds all that happened at the place.</param>
    public abstract Recall ReadSummary(Instant? completeUntil);

    /// <summary>Each with its id and its presence, and nothing else.</summary>
    public abstract IEnumerable<RecalledPart> ReadAll();

    /// <summary>A page is in order of time, and the pages are not.</summary>
    public Page<RecalledPart> ReadPage(Paging paging)
    {
        var page = paging.Cut(ReadAfter(paging), each => each.Cursor, each => each.Part);
        return page with { Items = [.. Describe(page.Items).OrderBy(part => part.Earliest)] };
    }

    /// <summary>Adds what each is called, its status and its containers.</summary>
    public List<RecalledPart> Describe(IReadOnlyList<RecalledPart> parts)
    {
        var (session, ids) = (view.Session, parts.Select(part => part.Id).Where(id => id != 0).ToList());
        var known = session.RowsOf(
            ids,
            $"""
            SELECT part.id, {Names.Tag("tag_id")}, {Names.Label("label_id")}, status, began_at
            FROM {session.Listed("part", "part.id")}
            """)
            .ToDictionary(
                row => row.Number(0),
                row => (
                    Tag: row.Text(1)!,
                    Label: row.Text(2),
                    Status: (PartStatus)row.Number(3),
                    BeganAt: new Instant(row.Number(4))));
        var (holds, above) = (new HoldQuery(view).Read(ids), new ContentQuery(session).Above(ids));
        var (within, then) = (ContentQuery.Within(ids, above, at: null), ContentQuery.Within(ids, above, End));
        var names = view.MentionsOf(above.SelectMany(entries => entries).Select(entry => entry.Container).ToHashSet());
        return
        [
            .. from part in Narrow(parts)
            let own = known.GetValueOrDefault(part.Id)
            select part.Id == 0 ? part : part with
            {
                Tag = own.Tag,
                Label = own.Label,
                BeganAt = own.BeganAt,
                Status = HoldQuery.StatusOf(own.Status, holds.Contains(part.Id)),
                Within = [.. within[part.Id].Select(container => names[container].Name)],
                WithinThen = [.. then[part.Id].Select(container => names[container].Name)],
            },
        ];
    }

    /// <summary>Makes their times as exact as the rest of the history allows.</summary>
    protected virtual IEnumerable<RecalledPart> Narrow(IReadOnlyList<RecalledPart> parts) => parts;

    protected abstract IEnumerable<(Cursor Cursor, RecalledPart Part)> ReadAfter(Paging paging);
}
