using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;

namespace FleetManager.History.Projecting.Parts;

/// <summary>Stores permits and what people and PLCs say about parts, and gives both to the rules.</summary>
internal sealed class StatementProjector(PartStore store, LineState line, PartRules rules)
{
    public void OnStatement(StatedEvent said, long position)
    {
        store.Statements.Add(position, said);
        if (said is LabelSet { Notice: { } notice })
        {
            store.Notices.Remove(notice);
        }
        else if (said is PartEvent ofOne)
        {
            OnPartEvent(ofOne, position);
        }
    }

    public void OnPermit(PermitDecided decided, long position)
    {
        foreach (var (tag, visit) in decided.Visits)
        {
            rules.OnPermit(Noted(tag), visit, decided);
        }

        store.Permits.Add(position, decided);
    }

    /// <summary>The state of a tag about which something is said.</summary>
    private PartState Noted(TagId id)
    {
        var tag = store.TagOf(id.Hex);
        var part = store.PartOf(tag.Hex);
        if (!tag.HasNotes)
        {
            tag.HasNotes = true;
            store.Changes.Carriers.Add(part);
        }

        return part;
    }

    private void OnPartEvent(PartEvent said, long position)
    {
        var part = Noted(said.Tag);
        store.Notes.Add(position, part.Id, said);
        switch (said)
        {
            case LabelSet set:
                SetLabel(part, set, position);
                break;
            case ResultReported result:
                rules.OnResult(part, result);
                break;
            case PartScrapped scrapped:
                rules.OnScrap(part, scrapped);
                break;
            case PartUnscrapped undone:
                rules.OnUnscrap(part, undone);
                break;
            case LabelCorrected correction:
                Correct(part, correction, position);
                break;
            case DeviationAccepted accepted:
                rules.OnAcceptance(part, accepted);
                break;
            default:
                throw new UnknownEventException(said, nameof(StatementProjector));
        }
    }

    private void SetLabel(PartState part, LabelSet set, long position)
    {
        store.Notices.Write();
        var effect = rules.OnLabel(part, set);
        if (effect is not null && line.Current.Parts.HasSerials)
        {
            store.Notices.Overrule(part, effect.From);
        }

        if (effect?.Replaced is var (former, visit))
        {
            store.Statements.AddRelabelling(position, set, former, visit);
        }
    }

    private void Correct(PartState part, LabelCorrected correction, long position)
    {
        store.Notices.Write();
        store.Statements.AddMoves(position, correction, rules.OnCorrection(part, correction));
        foreach (var (tag, from) in correction.Periods)
        {
            store.Notices.Overrule(store.PartOf(tag.Hex), from);
        }
    }
}
