namespace FleetManager.Domain.Parts;

/// <summary>
/// A sorted list of which only some stretches are in memory. A walk that comes to a hole reads the next page into it,
/// so the list behaves as a whole one, and costs only what is looked at. Whatever has been put in and not yet stored is
/// in memory, and so a page never lacks it.
/// </summary>
internal abstract class PagedList<TKey, TItem>
    where TKey : struct, IComparable<TKey>
    where TItem : class
{
    private const int FirstSlots = 4;
    private const int FirstPage = 16;
    private const int LargestPage = 1024;

    /// <summary>Not a list, since the rules look into it many times for each event.</summary>
    private Slot[] _slots = [];
    private int _count;
    private bool _endsInHole;
    private int _page = FirstPage;

    /// <summary>The last item, if that is in memory.</summary>
    public TItem? Newest => _endsInHole ? null : ItemAt(_count - 1);

    /// <summary>Whether it is known to have nothing, in memory or stored.</summary>
    public bool IsEmpty => _count == 0 && !_endsInHole;

    /// <summary>Fills a list that is new.</summary>
    /// <param name="newest">The end of the list, in order.</param>
    /// <param name="hasOlder">Whether more may come before those.</param>
    public void Restore(IEnumerable<TItem> newest, bool hasOlder)
    {
        foreach (var item in newest)
        {
            Insert(_count, [new Slot(KeyOf(item), item, FollowsHole: false)]);
        }

        SetHoleBefore(0, hasOlder);
    }

    public TItem? AtOrBefore(TKey key)
    {
        var at = IndexAfter(key);
        return ItemAt((IsAt(at - 1, key) ? at : CloseHoleBefore(at, key)) - 1);
    }

    /// <param name="item">One that is in memory.</param>
    public TItem? Before(TItem item)
    {
        var at = ReferenceEquals(ItemAt(_count - 1), item) ? _count - 1 : IndexAfter(KeyOf(item)) - 1;
        return ItemAt(HasHoleBefore(at) ? CloseHoleBefore(at, KeyOf(item)) - 2 : at - 1);
    }

    public TItem? FirstAfter(TKey key) => ItemAt(CloseHoleBefore(IndexAfter(key), key));

    /// <summary>From the item at or before a key backwards.</summary>
    public IEnumerable<TItem> UpTo(TKey key)
    {
        for (var item = AtOrBefore(key); item is not null; item = Before(item))
        {
            yield return item;
        }
    }

    public IEnumerable<TItem> After(TKey key)
    {
        for (var item = FirstAfter(key); item is not null; item = FirstAfter(KeyOf(item)))
        {
            yield return item;
        }
    }

    /// <returns>Null if it is not in memory.</returns>
    public TItem? FindLoaded(TKey key) => IndexAfter(key) - 1 is var at && IsAt(at, key) ? _slots[at].Item : null;

    /// <summary>Of those in memory, counted from the newest as 0.</summary>
    public TItem? Loaded(int age) => ItemAt(_count - 1 - age);

    /// <summary>How many of those in memory come after a key.</summary>
    public int AgeOf(TKey key) => _count - IndexAfter(key);

    /// <summary>Adds an item, or replaces the one with its key.</summary>
    public void Put(TItem item)
    {
        var key = KeyOf(item);
        var at = IndexAfter(key);
        if (IsAt(at - 1, key))
        {
            _slots[at - 1] = _slots[at - 1] with { Item = item };
        }
        else
        {
            Insert(at, [new Slot(key, item, HasHoleBefore(at))]);
        }
    }

    /// <summary>Lets go of all but the newest, and those that are pinned. All must have been stored.</summary>
    public void Trim(int newest, Func<TItem, bool> isPinned)
    {
        if (_count <= newest)
        {
            return;
        }

        var (kept, hasDropped) = (0, false);
        for (var at = 0; at < _count; at++)
        {
            var (slot, stays) = (_slots[at], at >= _count - newest || isPinned(_slots[at].Item));
            if (stays)
            {
                _slots[kept++] = slot with { FollowsHole = slot.FollowsHole || hasDropped };
            }

            hasDropped = !stays;
        }

        Array.Clear(_slots, kept, _count - kept);
        Array.Resize(ref _slots, Math.Min(_slots.Length, 2 * kept));
        _count = kept;
        _page = FirstPage;
    }

    protected abstract TKey KeyOf(TItem item);

    /// <summary>Stored items, the nearest first: from a key backwards, or after it.</summary>
    protected abstract List<TItem> Read(TKey key, bool backwards, int limit);

    private bool IsAt(int at, TKey key) => at >= 0 && at < _count && _slots[at].Key.CompareTo(key) == 0;

    private TItem? ItemAt(int at) => at >= 0 && at < _count ? _slots[at].Item : null;

    /// <returns>The index after the key.</returns>
    private int CloseHoleBefore(int at, TKey key)
    {
        if (!HasHoleBefore(at))
        {
            return at;
        }

        Fill(at, key);
        return IndexAfter(key);
    }

    /// <summary>A binary search that first looks at the newest, which is what most events are about.</summary>
    private int IndexAfter(TKey key)
    {
        var (low, high) = (0, _count);
        for (var middle = high - 1; low < high; middle = (low + high) / 2)
        {
            (low, high) = _slots[middle].Key.CompareTo(key) <= 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void Insert(int at, ReadOnlySpan<Slot> slots)
    {
        if (_count + slots.Length > _slots.Length)
        {
            Array.Resize(ref _slots, Math.Max(2 * _count, _count + Math.Max(slots.Length, FirstSlots)));
        }

        _slots.AsSpan(at.._count).CopyTo(_slots.AsSpan(at + slots.Length));
        slots.CopyTo(_slots.AsSpan(at));
        _count += slots.Length;
    }

    private bool HasHoleBefore(int at) => at < _count ? _slots[at].FollowsHole : _endsInHole;

    private void SetHoleBefore(int at, bool isHole)
    {
        if (at < _count)
        {
            _slots[at] = _slots[at] with { FollowsHole = isHole };
        }
        else
        {
            _endsInHole = isHole;
        }
    }

    /// <summary>Reads a page to either side of a key that lies in the hole before an index, or at its edge.</summary>
    private void Fill(int at, TKey key)
    {
        var (older, hasHoleBefore) = IsAt(at - 1, key) ? ([], false) : ReadInto(at, key, backwards: true);
        var (newer, hasHoleAfter) = IsAt(at, key) ? ([], false) : ReadInto(at, key, backwards: false);
        older.Reverse();
        SetHoleBefore(at, hasHoleAfter);
        Insert(at, [.. older.Concat(newer).Select((item, i) => new Slot(KeyOf(item), item, i == 0 && hasHoleBefore))]);
        _page = Math.Min(2 * _page, LargestPage);
    }

    private (List<TItem> Items, bool GoesOn) ReadInto(int at, TKey key, bool backwards)
    {
        var page = Read(key, backwards, _page);
        var isFull = page.Count == _page;
        var reachesOlder = at > 0 && page.RemoveAll(item => KeyOf(item).CompareTo(_slots[at - 1].Key) <= 0) > 0;
        var reachesNewer = at < _count && page.RemoveAll(item => KeyOf(item).CompareTo(_slots[at].Key) >= 0) > 0;
        return (page, isFull && !(backwards ? reachesOlder : reachesNewer));
    }

    private readonly record struct Slot(TKey Key, TItem Item, bool FollowsHole);
}
