using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>When, within a range, a station could see.</summary>
/// <param name="Observed">When it had a channel, and none that could not see.</param>
/// <param name="Seeing">When each of its assignments could, of those that are for tags.</param>
internal sealed record StationSight(Periods Observed, IReadOnlyDictionary<long, Periods> Seeing)
{
    public static StationSight None { get; } = new(Periods.None, new Dictionary<long, Periods>());

    /// <summary>How long at least one of its channels could see.</summary>
    public long AnySeeing =>
        Ranges.Merge(Seeing.Values.SelectMany(each => each.Spans)).Sum(span => span.To - span.From);

    /// <summary>That of each station that had a channel in the range.</summary>
    public static Dictionary<string, StationSight> Read(
        SqlSession session, long from, long to, IEnumerable<ChannelId> digitalChannels)
    {
        var digital = digitalChannels.SelectMany(channel => ReadNeverVisited(session, channel)).ToHashSet();
        var rows = session.Rows(
            """
            SELECT id, station, began, coalesce(ended, @to), blind FROM (
                SELECT id, station, added_at AS began, removed_at AS ended, 0 AS blind FROM assignment
                UNION ALL SELECT id, station, added_at, coalesce(first_up_at, removed_at), 1 FROM assignment
                UNION ALL SELECT assignment.id, station, from_at, to_at, 1 FROM gap
                    JOIN assignment ON assignment.id = gap.assignment) AS span
            WHERE station IS NOT NULL AND began < @to AND coalesce(ended, @to) > @from
            """,
            new { from, to });
        return rows
            .Select(row => new Span(
                Assignment: row.Number(0),
                Station: row.Text(1)!,
                From: Math.Max(from, row.Number(2)),
                To: Math.Min(to, row.Number(3)),
                IsBlind: row.Number(4) == 1))
            .Where(span => span.From < span.To)
            .GroupBy(span => span.Station)
            .ToDictionary(station => station.Key, station => new StationSight(
                Unblinded(station),
                station.Where(span => !digital.Contains(span.Assignment))
                    .GroupBy(span => span.Assignment).ToDictionary(own => own.Key, Unblinded)));
    }

    /// <summary>One that has had a visit was a head's at the time, whatever its channel is now.</summary>
    private static IEnumerable<long> ReadNeverVisited(SqlSession session, ChannelId channel) => session.Rows(
        """
        SELECT id FROM assignment WHERE reader_key = @key AND channel = @Number
            AND NOT EXISTS (SELECT 1 FROM visit WHERE visit.assignment = assignment.id)
        """,
        new { key = channel.Reader.ToLowerInvariant(), channel.Number }).Select(row => row.Number(0));

    private static Periods Unblinded(IEnumerable<Span> spans)
    {
        var byBlindness = spans.ToLookup(span => span.IsBlind, span => (span.From, span.To));
        return new Periods(Ranges.Subtract(byBlindness[false], byBlindness[true]));
    }

    /// <summary>Part of the range in which an assignment served its station, or in which it could not see.</summary>
    private sealed record Span(long Assignment, string Station, long From, long To, bool IsBlind);
}
