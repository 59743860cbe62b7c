using FleetManager.Actors;

namespace FleetManager.Cluster.Membership;

/// <summary>A living member, and whether it has just answered this node.</summary>
internal sealed record Probe(NodeRow Member, bool IsAnswered);

internal abstract record JoinDecision
{
    /// <param name="Displaced">A member that must go first.</param>
    public sealed record Join(NodeRow? Displaced = null) : JoinDecision;

    /// <param name="Reason">Worded to follow "since". Null while nothing is known to be wrong.</param>
    public sealed record Wait(string? Reason) : JoinDecision;

    /// <summary>The next run looks again whether there is a cluster to join, and reads its certificate anew.</summary>
    public sealed record StartAnew : JoinDecision;
}

/// <summary>
/// When a node may join. Akka's resolver puts out both ends of a connection that fails, so a node that joins without
/// reaching every member takes another down with it, again and again.
/// </summary>
/// <param name="self">This node's name.</param>
internal sealed class JoinPolicy(string self, Func<FleetPlan> plan, NetworkHistory history)
{
    /// <summary>A shorter silence would have put nobody out.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan LongestAlone = TimeSpan.FromSeconds(15);

    /// <summary>Time enough for a node that was put out to start anew, and join.</summary>
    private static readonly TimeSpan RightOfWay = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan BeforeDisplacing = TimeSpan.FromSeconds(10);

    /// <summary>Two nodes whose files differ might each displace the other, again and again.</summary>
    private static readonly TimeSpan BetweenDisplacements = TimeSpan.FromMinutes(10);

    private readonly TimeProvider _time = history.Time;
    private readonly long _began = history.Time.GetTimestamp();
    private Dictionary<long, long> _silentSince = [];
    private long _lastAnswer = history.Time.GetTimestamp();
    private long _lastMember = history.Time.GetTimestamp();

    /// <param name="probes">One for each living member. To be given again and again, until the node has joined.</param>
    public JoinDecision Decide(IReadOnlyList<Probe> probes)
    {
        var now = _time.GetTimestamp();
        var (answering, silent) = (MembersOf(probes, answered: true), MembersOf(probes, answered: false));
        _silentSince = silent.ToDictionary(member => member.Run, m => _silentSince.GetValueOrDefault(m.Run, now));
        _lastMember = probes is [] ? _lastMember : now;
        _lastAnswer = answering is [] ? _lastAnswer : now;
        if (_time.GetElapsedTime(_lastMember) >= Silence || _time.GetElapsedTime(_lastAnswer) >= LongestAlone)
        {
            return new JoinDecision.StartAnew();
        }

        var lost = silent.FindAll(member => _time.GetElapsedTime(_silentSince[member.Run]) >= Silence);
        lost.ForEach(member => history.NoteFailure(answering is [] ? NetworkHistory.Anyone : member.Name));
        var hindrance = FindProbation(answering) ?? FindRightOfWay(probes);
        return (silent, lost) switch
        {
            ([_], [var only]) when hindrance is null && answering is not [] && MayDisplace(only) =>
                new JoinDecision.Join(only),
            (_, [_, ..]) => new JoinDecision.Wait(
                $"it cannot reach {string.Join(" and ", lost.Select(each => $"{each.Name} at {each.Address}"))}. "
                + "Check the network in both directions. It joins by itself once every member answers"),
            ([], _) when hindrance is null && answering is not [] => new JoinDecision.Join(),
            _ => new JoinDecision.Wait(hindrance),
        };
    }

    private static List<NodeRow> MembersOf(IReadOnlyList<Probe> probes, bool answered) =>
        [.. probes.Where(probe => probe.IsAnswered == answered).Select(probe => probe.Member)];

    private string? FindProbation(List<NodeRow> answering)
    {
        List<string> names = answering is [] ? [] : [.. answering.Select(each => each.Name), NetworkHistory.Anyone];
        var (node, probation) = names.Select(name => (name, Probation: history.NoteAnswer(name)))
            .OrderByDescending(each => each.Probation)
            .FirstOrDefault();
        return probation is { TotalSeconds: var seconds }
            ? $"its connection to {(node == NetworkHistory.Anyone ? "the others" : node)} has failed lately. "
                + $"It joins by itself once that has held for {(int)seconds} s"
            : null;
    }

    /// <summary>
    /// Two nodes that lose each other are both put out. The one with more pinned readers joins first. If they have
    /// equally many, the first by name does.
    /// </summary>
    private string? FindRightOfWay(IReadOnlyList<Probe> probes) => history.CutFrom(RightOfWay)
        .Where(node => !probes.Any(probe => probe.Member.Name == node))
        .Where(node => PinnedTo(node) == PinnedTo(self)
            ? string.CompareOrdinal(node, self) < 0
            : PinnedTo(node) > PinnedTo(self))
        .Select(node => $"it was cut off from {node}, which joins first")
        .FirstOrDefault();

    /// <summary>Any node can run that member's readers, while this node's pinned ones are blind without it.</summary>
    private bool MayDisplace(NodeRow member) =>
        PinnedTo(self) > 0 && PinnedTo(member.Name) == 0
        && _time.GetElapsedTime(_began) >= BeforeDisplacing && history.MayDisplace(BetweenDisplacements);

    private int PinnedTo(string node) => plan().Readers.Count(reader => reader.Enabled && reader.Node == node);
}
