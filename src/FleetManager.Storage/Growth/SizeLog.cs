using FleetManager.Storage.Sql;

namespace FleetManager.Storage.Growth;

/// <summary>The bytes in use at a day's last measurement.</summary>
/// <param name="Day">Counted from 1970, in UTC.</param>
public readonly record struct DailySize(long Day, long JournalBytes, long HistoryBytes)
{
    public static long DayOf(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Days;
}

/// <summary>The sizes of the last weeks. They are kept in the state, so that a restart forgets none.</summary>
public sealed class SizeLog(Store state)
{
    /// <summary>A week more than is judged, since the day before the first of those may have no size.</summary>
    private const int KeptDays = GrowthRate.LongestPastDays + 7;

    /// <summary>Oldest first. Any that a wrong clock has dated after today are left out.</summary>
    public List<DailySize> Read(long today)
    {
        using var session = state.Connect(SessionUse.Brief);
        return
        [
            .. session
                .Rows(
                    """
                    SELECT day, journal_bytes, history_bytes FROM sizes
                    WHERE day BETWEEN @first AND @today ORDER BY day
                    """,
                    new { first = today - KeptDays, today })
                .Select(row => new DailySize(row.Number(0), row.Number(1), row.Number(2))),
        ];
    }

    /// <summary>Takes the place of its day's earlier size, and forgets those that are too old.</summary>
    public void Store(DailySize size)
    {
        using var session = state.Connect(SessionUse.Brief);
        session.BeginWriting();
        session.Run(
            "DELETE FROM sizes WHERE day < @first OR day >= @Day", new { first = size.Day - KeptDays, size.Day });
        session.Run("INSERT INTO sizes VALUES (@Day, @JournalBytes, @HistoryBytes)", size);
        session.Commit();
    }
}
