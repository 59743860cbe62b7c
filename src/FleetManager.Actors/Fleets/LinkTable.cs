using Akka.Actor;
using FleetManager.Actors.Readers;

namespace FleetManager.Actors.Fleets;

/// <summary>The readers that run, and the links that they run on.</summary>
internal sealed class LinkTable(Func<ReaderPlan, IActorRef> startLink)
{
    private readonly Dictionary<string, ReaderPlan> _readers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, IActorRef> _links = [];

    public IEnumerable<ReaderPlan> Readers => _readers.Values;

    /// <returns>Null if no such reader runs.</returns>
    public IActorRef? LinkOf(string reader) =>
        _readers.TryGetValue(reader, out var plan) ? _links[plan.LinkKey] : null;

    /// <summary>Starts those that do not run yet.</summary>
    public void Start(IEnumerable<ReaderPlan> readers)
    {
        foreach (var plan in readers.Where(plan => _readers.TryAdd(plan.Name, plan)))
        {
            if (!_links.TryGetValue(plan.LinkKey, out var link))
            {
                link = _links[plan.LinkKey] = startLink(plan);
            }

            link.Tell(new LinkActor.Add(plan));
        }
    }

    public void Forget(string reader) => _readers.Remove(reader);

    /// <summary>Takes out the links that have no reader left, for the caller to stop.</summary>
    public List<IActorRef> TakeIdleLinks()
    {
        var idle = _links.ExceptBy(Readers.Select(plan => plan.LinkKey), link => link.Key).ToList();
        idle.ForEach(link => _links.Remove(link.Key));
        return idle.ConvertAll(link => link.Value);
    }
}
