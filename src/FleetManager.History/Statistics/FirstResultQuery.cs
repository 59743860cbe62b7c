using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

internal sealed record FirstResult(long At, string Station, long TagId, long Part, bool Passed);

/// <summary>Finds the results of a range that were their parts' first at their stations.</summary>
internal sealed class FirstResultQuery(SqlSession session, long from, long to)
{
    private const int AtOnce = 2000;

    /// <summary>A result that came before its part's first visit is for the label on the tag.</summary>
    private const string Part = $"""
        coalesce({VisitRow.PartId}, (
            SELECT max(own.id) FROM part AS own WHERE own.label_id = result.label_id AND own.tag_id = result.tag_id),
            -result.id)
        """;

    public IEnumerable<FirstResult> Read(CancellationToken cancel)
    {
        HashSet<(long Part, string Station)> known =
        [
            .. session.Rows(
                $"""
                SELECT {Part}, station FROM result {session.Index("result_early")}
                    LEFT JOIN visit ON visit.id = result.visit
                WHERE result.visit IS NULL AND at + 0 < @from
                """,
                new { from }).Select(row => (row.Number(0), row.Text(1)!)),
        ];
        HashSet<long> older = [];
        foreach (var some in ReadAll().Chunk(AtOnce))
        {
            cancel.ThrowIfCancellationRequested();
            known.UnionWith(some.Where(each => each.BeganBefore && older.Add(each.Result.Part))
                .SelectMany(each => ReadBefore(each.Result.Part)));
            foreach (var (result, _) in some.Where(each => known.Add((each.Result.Part, each.Result.Station))))
            {
                yield return result;
            }
        }
    }

    private IEnumerable<(FirstResult Result, bool BeganBefore)> ReadAll() => session.Rows(
        $"""
        SELECT at, station, result.tag_id, {Part}, passed, part.began_at
        FROM result {session.Index("result_by_time")}
            LEFT JOIN visit ON visit.id = result.visit LEFT JOIN part ON part.id = {VisitRow.PartId}
        WHERE at >= @from AND at < @to ORDER BY at, result.id
        """,
        new { from, to },
        Fetch.Many).Select(row => (
            new FirstResult(row.Number(0), row.Text(1)!, row.Number(2), row.Number(3), row.Number(4) == 1),
            row.NumberOrNull(5) < from));

    /// <summary>Where a part had a result before the range.</summary>
    private List<(long Part, string Station)> ReadBefore(long part)
    {
        var span = PartSpan.Read(session, part);
        var rows = session.Rows(
            $"""
            SELECT DISTINCT station FROM visit {session.Index("visit_by_tag")}
                {session.JoinInOrder} result ON result.visit = visit.id
            WHERE {PartSpan.Visits} AND at + 0 < @from
            """,
            new { span.Id, span.First, span.Last, from });
        return [.. rows.Select(row => (part, row.Text(0)!))];
    }
}
