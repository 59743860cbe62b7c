using FleetManager.Domain;
using FleetManager.Domain.Events;

namespace FleetManager.History.Queries;

/// <summary>Which events are wanted: those that match every part that is given.</summary>
/// <param name="Types">Empty for all.</param>
/// <param name="Part">A tag, a label, or both.</param>
public sealed record EventFilter(ValueList<string> Types, Selection Part)
{
    public bool TakesAll => Types is [] && !Part.NamesPart;

    /// <summary>The tag that an event of a channel, or an alert, is about.</summary>
    internal static TagId? TagOf(FleetEvent happened) => happened switch
    {
        TagArrived e => e.Tag,
        TagDeparted e => e.Tag,
        TagDataRead e => e.Tag,
        AlertRaised e => e.Tag,
        _ => null,
    };

    /// <summary>As far as that can be said before its label is looked up.</summary>
    internal bool MayMatch(FleetEvent happened) => Takes(EventTypes.Of(happened))
        && (!Part.NamesPart || happened switch
        {
            StatedEvent said => said.Mentions.Any(part => IsAsked(part.Tag)),
            VisitImported visit => IsAsked(visit.Tag),
            _ => TagOf(happened) is { } tag && IsAsked(tag),
        });

    internal bool Takes(string type) => Types is [] || Types.Contains(type);

    internal bool Matches(PublishedEvent published) => published.Event switch
    {
        AlertRaised e => e.Label == Part.Label,
        VisitImported e => e.Label == Part.Label,
        LabelCorrected e when e.Former == Part.Label => true,
        StatedEvent e => e.Mentions.Any(part => part.Label == Part.Label && IsAsked(part.Tag)),
        _ => published.Label == Part.Label,
    };

    private bool IsAsked(TagId tag) => Part.Tag is null || tag == Part.Tag;
}
