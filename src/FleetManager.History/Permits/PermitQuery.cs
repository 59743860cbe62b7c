using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Permits;
using FleetManager.History.Parts;
using FleetManager.History.Quarantines;

namespace FleetManager.History.Permits;

/// <summary>Finds the one part that a question is about, and puts it to the rules.</summary>
internal sealed class PermitQuery(
    PartView view, LineState line, PermitQuestion question, ValueList<ChannelSight> sights)
{
    private string Station => question.Station.Station;

    public PermitDraft Decide()
    {
        var open = ReadOpenVisits();
        var meant = question.Tag is { } tag
            ? open.FindAll(visit => open.Exists(own => own.Tag == tag && own.Part == visit.Part))
            : open;
        var seen = meant.FindAll(visit => SightOf(visit)?.Tags?.Contains(visit.Tag) is true);
        if (sights.Any(sight => sight.Tags is null) && (question.Tag is null || seen is []))
        {
            // What was there before the gap may have been worked, and have left.
            return Refuse(PermitCode.Blind, $"{Station} cannot see.", meant.FindAll(visit => !visit.WasAllowed), true);
        }

        // A tag has come or gone, and the journal has yet to say so.
        var isUnknown = question.Tag is null && sights.Any(sight => sight.Tags!.Value.Any(
            each => !IsContainer(each) && !open.Exists(visit => visit.Tag == each && visit.Channel == sight.Channel)));
        var isSettled = !isUnknown && seen.Count == meant.Count;
        return (seen.DistinctBy(visit => visit.Part).Count() + (isUnknown && seen is not [] ? 1 : 0)) switch
        {
            0 => Refuse(
                PermitCode.NoTag,
                $"{Station} sees no {(question.Tag is null ? "tag" : $"tag {question.Tag}")}.",
                [],
                isSettled && question.Tag is null),
            1 => Judge(seen, isSettled),
            _ => Refuse(
                PermitCode.SeveralTags,
                $"{Station} sees several parts.",
                seen.FindAll(visit => !visit.HasResult),
                isSettled),
        };
    }

    private PermitDraft Judge(List<OpenVisit> stay, bool isSettled)
    {
        var (latest, parts) = (stay[^1], new StoredParts(view.Session, line));
        var reading = line.Current.Parts.StartingStations.Contains(Station)
            ? []
            : stay.FindAll(visit => SightOf(visit)!.ReadsSerial);
        var isUnread = reading is not [] && !reading.Exists(visit => visit.IsRead);
        var facts = new PermitFacts(
            view.Now,
            question.Station.AllowsUnconfirmed,
            ReadQuarantine(latest.Part),
            isUnread ? $"{Station} could not read the part's serial." : null);
        var verdict = new PartRules(line, parts, new PartChanges(0))
            .JudgePermit(parts.PartOf(latest.Tag.Hex).OpenVisits.First(visit => visit.Id == latest.Id), facts);
        var reasons = question.IsOnModbus && !RegisterMap.Fits(verdict.Label, verdict.Variant)
            ? [new(PermitCode.Unidentified, "The label or the variant does not fit its registers."), .. verdict.Reasons]
            : verdict.Reasons;
        var decision = Decision(reasons, verdict.WasWorked ? [] : stay) with
        {
            Part = new PartMention(question.Tag ?? latest.Tag, verdict.Label, latest.Id),
            Variant = verdict.Variant,
        };
        return new PermitDraft(decision, isSettled && !isUnread);
    }

    private PermitDraft Refuse(PermitCode code, string text, List<OpenVisit> visits, bool isSettled) =>
        new(Decision([new PermitReason(code, text)], visits), isSettled);

    private PermitDecided Decision(ValueList<PermitReason> reasons, List<OpenVisit> visits) =>
        new(view.Now, Station, reasons, question.By)
        {
            Visits = [.. visits.Select(visit => (visit.Tag, visit.Id))],
            Register = question.IsOnModbus ? question.Station.Register : null,
            Sequence = question.Sequence,
        };

    private ChannelSight? SightOf(OpenVisit visit) => sights.FirstOrDefault(sight => sight.Channel == visit.Channel);

    private bool IsContainer(TagId tag) => line.Current.Parts.PackingAt(Station)?.IsContainer(tag.Hex) is true;

    private string? ReadQuarantine(long part) => new HoldQuery(view).Read([part])[part].FirstOrDefault() is { } hold
        ? view.Session.Text("SELECT reason FROM statement WHERE id = @Quarantine", new { hold.Quarantine })
        : null;

    /// <summary>Oldest first, and without the containers of a station that packs.</summary>
    private List<OpenVisit> ReadOpenVisits()
    {
        var rows = view.Session.Rows(
            $"""
            SELECT
                visit.id, {Names.Tag("visit.tag_id")}, {VisitRow.PartId}, reader, channel, data IS NOT NULL,
                EXISTS (SELECT 1 FROM permit WHERE permit.visit = visit.id AND allowed = 1),
                EXISTS (SELECT 1 FROM result WHERE result.visit = visit.id AND was_seen = 1)
            FROM visit {view.Session.Index("visit_open")}
                {view.Session.JoinInOrder} assignment ON assignment.id = visit.assignment
            WHERE departed_at IS NULL AND station = @Station ORDER BY arrived_at, visit.id
            """,
            new { Station });
        return
        [
            .. from row in rows
            let channel = new ChannelId(row.Text(3)!, (int)row.Number(4))
            let visit = new OpenVisit(row.Number(0), TagId.Parse(row.Text(1)!), row.Number(2), channel)
            {
                IsRead = row.Number(5) == 1,
                WasAllowed = row.Number(6) == 1,
                HasResult = row.Number(7) == 1,
            }
            where question.Tag == visit.Tag || !IsContainer(visit.Tag)
            select visit,
        ];
    }

    private sealed record OpenVisit(long Id, TagId Tag, long Part, ChannelId Channel)
    {
        public bool IsRead { get; init; }

        public bool WasAllowed { get; init; }

        public bool HasResult { get; init; }
    }
}
