namespace FleetManager.History;

/// <summary>
/// Sorts visits by how long the tag may have been there, each class eight times as long as the one before.
/// The numbers are stored; the index <c>visit_by_span</c> explains their use.
/// </summary>
internal static class SpanClass
{
    /// <summary>Seen to arrive, and gone within <c>LongestOf(Short)</c>.</summary>
    public const int Short = 0;

    /// <summary>Still open, or longer than any clock could make it.</summary>
    public const int Open = 10;

    private const long ShortMicroseconds = 64_000_000;

    /// <summary>The classes above <see cref="Short"/> as rows of SQL: number, and longest span.</summary>
    public static string LongOnesAsSql { get; } =
        string.Join(", ", Enumerable.Range(1, Open).Select(number => $"({number}, {LongestOf(number)})"));

    public static long LongestOf(int spanClass) =>
        spanClass == Open ? long.MaxValue / 2 : ShortMicroseconds << (3 * spanClass);

    public static int Of(VisitRow visit)
    {
        if ((visit.DepartedBefore ?? visit.DepartedAt) is not { } latest)
        {
            return Open;
        }

        var span = Math.Max(latest, visit.ArrivedAt) - (visit.ArrivedAfter ?? visit.ArrivedAt);
        var spanClass = visit.ArrivedAfter is null ? Short : Short + 1;
        while (span > LongestOf(spanClass))
        {
            spanClass++;
        }

        return spanClass;
    }
}
