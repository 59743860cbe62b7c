using System.Collections;
using System.Runtime.CompilerServices;

namespace FleetManager.Domain;

/// <summary>An immutable list that is equal by its items, so that records which hold one stay values.</summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly T[]? _items;

    internal ValueList(T[] items) => _items = items;

    public int Count => Items.Length;

    private ReadOnlySpan<T> Items => _items;

    public T this[int index] => Items[index];

    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);

    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>An object is most often looked for where it is the first, which needs no comparer.</summary>
    public int IndexOf(T item) => Count == 0 ? -1
        : !typeof(T).IsValueType && ReferenceEquals(_items![0], item) ? 0
        : Items.IndexOf(item);

    public int FindIndex(Predicate<T> match) => _items is null ? -1 : Array.FindIndex(_items, match);

    /// <summary>The same for a test that needs a value, without the cost of a closure.</summary>
    public int FindIndex<TValue>(TValue value, Func<T, TValue, bool> match)
    {
        var items = Items;
        for (var i = 0; i < items.Length; i++)
        {
            if (match(items[i], value))
            {
                return i;
            }
        }

        return -1;
    }

    public ValueList<T> Add(T item) => new(_items is null ? [item] : [.. Items, item]);

    public ValueList<T> RemoveAt(int index) =>
        Count == 1 ? default : new([.. Items[..index], .. Items[(index + 1)..]]);

    public ValueList<T> Without(Predicate<T> match) => Without(match, static (item, test) => test(item));

    /// <summary>The same for a test that needs a value, without the cost of a closure.</summary>
    public ValueList<T> Without<TValue>(TValue value, Func<T, TValue, bool> match)
    {
        var items = Items;
        var first = items.IsEmpty ? -1 : FindIndex(value, match);
        if (first < 0 || first == items.Length - 1)
        {
            return first < 0 ? this : RemoveAt(first);
        }

        var (kept, count) = (new T[items.Length - 1], first);
        items[..first].CopyTo(kept);
        foreach (var item in items[(first + 1)..])
        {
            if (!match(item, value))
            {
                kept[count++] = item;
            }
        }

        return count == 0 ? default : new(count == kept.Length ? kept : kept[..count]);
    }

    public ReadOnlySpan<T>.Enumerator GetEnumerator() => Items.GetEnumerator();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)(_items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => (_items ?? []).GetEnumerator();

    public bool Equals(ValueList<T> other) => Items.SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this)}]";
}

public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? default : new(items.ToArray());
}
