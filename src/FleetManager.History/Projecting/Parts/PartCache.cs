using System.Runtime.InteropServices;
using FleetManager.Domain.Parts;

namespace FleetManager.History.Projecting.Parts;

/// <summary>
/// The tags that were used lately, with their states, so that memory follows the parts under way and not all that were
/// seen. It keeps two generations, and drops the older once the younger is full. In a backlog, it drops a finished part
/// at once. Nothing is let go between two calls of <see cref="Settle"/>.
/// </summary>
/// <param name="capacity">About how many tags it keeps after that call, at most.</param>
internal sealed class PartCache(TagTable table, PartReader reader, int capacity)
{
    /// <summary>A page with more tags than this is of a backlog, where a tag costs little to load again.</summary>
    private const int Crowd = 256;

    private readonly List<KnownTag> _used = [];
    private Dictionary<string, KnownTag> _young = [];
    private Dictionary<string, KnownTag> _old = [];

    /// <summary>The next event is often about the same tag. It is one of the young.</summary>
    private KnownTag? _last;

    /// <returns>Null if it is not in memory.</returns>
    public KnownTag? Find(string tag)
    {
        if (_last?.Hex != tag && !_young.TryGetValue(tag, out _last) && _old.Remove(tag, out _last))
        {
            _young.Add(tag, _last);
        }

        return _last;
    }

    /// <summary>Brings in those that are not in memory, with a query for each table.</summary>
    /// <param name="isWanted">Whether a tag's state is needed even if the event at hand does not ask for it.</param>
    /// <param name="beforeStates">Must write every visit that has been held back.</param>
    public void Load(
        IEnumerable<(string Tag, bool NeedsState)> all, Func<KnownTag, bool> isWanted, Action beforeStates)
    {
        Dictionary<string, bool> missing = [];
        List<KnownTag> withPast = [];
        foreach (var (tag, needsState) in all)
        {
            if (Find(tag) is { } known)
            {
                known.IsExpected = true;
                Want(known, needsState);
            }
            else
            {
                CollectionsMarshal.GetValueRefOrAddDefault(missing, tag, out _) |= needsState;
            }
        }

        // Only a tag that was in memory can have visits that are not in the table.
        if (withPast.Count > 0)
        {
            beforeStates();
        }

        var stored = missing.Count == 0 ? [] : table.Read(missing.Keys).ToDictionary(tag => tag.Hex);
        foreach (var (tag, needsState) in missing)
        {
            Want(_young[tag] = stored.GetValueOrDefault(tag) ?? new KnownTag(tag), needsState);
        }

        if (withPast.Count > 0)
        {
            reader.Read(withPast);
        }

        void Want(KnownTag tag, bool needsState)
        {
            if (!tag.IsWanted && (needsState || isWanted(tag)))
            {
                tag.IsWanted = true;
                withPast.AddRange(tag.Id > 0 ? [tag] : []);
            }
        }
    }

    /// <summary>Readies a tag for an event about it.</summary>
    public KnownTag Use(KnownTag tag)
    {
        tag.IsExpected = false;
        if (tag.Id == 0)
        {
            table.Add(tag);
            tag.State = tag.IsWanted ? new PartState(tag.Id, tag.Hex, reader) : null;
        }

        if (tag is { IsUsed: false, State: not null })
        {
            tag.IsUsed = true;
            _used.Add(tag);
        }

        return tag;
    }

    /// <summary>Comes back within its bounds. All that the rules have changed must have been written.</summary>
    /// <returns>Whether it still has all that were asked for since the last call.</returns>
    public bool Settle()
    {
        foreach (var tag in _used)
        {
            tag.IsUsed = false;
            tag.State!.Trim();
            if (_used.Count > Crowd && tag is { IsExpected: false, State.IsDone: true })
            {
                _young.Remove(tag.Hex);
            }
        }

        _used.Clear();
        _last = null;
        var keepsYoung = _young.Count <= capacity;
        if (_young.Count > capacity / 2)
        {
            _old.Clear();
            (_old, _young) = keepsYoung ? (_young, _old) : (_old, []);
        }

        return keepsYoung;
    }

    /// <summary>All that the rules have changed must have been written.</summary>
    public void Clear()
    {
        _used.Clear();
        _last = null;
        _young.Clear();
        _old.Clear();
    }
}
