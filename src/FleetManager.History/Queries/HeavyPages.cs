namespace FleetManager.History.Queries;

/// <summary>For lists whose items may carry a tag's memory, so that their number bounds no page's size.</summary>
internal static class HeavyPages
{
    private const int MostCharacters = 4 * 1024 * 1024;

    /// <summary>Cuts a page as usual, but ends it early once its items hold too much text.</summary>
    /// <param name="weigh">The characters of an item, beyond what every item has.</param>
    public static Page<T> CutByWeight<TRow, T>(
        this Paging paging,
        IEnumerable<TRow> rest,
        Func<TRow, int> weigh,
        Func<TRow, Cursor> cursorOf,
        Func<TRow, T> toItem)
    {
        var (rows, weight) = (new List<TRow>(), 0L);
        foreach (var row in rest)
        {
            rows.Add(row);
            if (rows.Count > paging.Limit || weight >= MostCharacters)
            {
                return (paging with { Limit = rows.Count - 1 }).Cut(rows, cursorOf, toItem);
            }

            weight += weigh(row);
        }

        return paging.Cut(rows, cursorOf, toItem);
    }
}
