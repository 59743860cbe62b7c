namespace FleetManager.Storage.Sql;

/// <summary>
/// Inserts rows several to a statement, which spares the database finding its place in each index for every row.
/// </summary>
public sealed class BulkInsert
{
    private const int RowsAtOnce = 16;

    private readonly Statement _one;
    private readonly Statement _several;

    /// <param name="table">With its columns, such as <c>tag (id, hex)</c>.</param>
    /// <param name="row">The values of one, with unnumbered parameters, such as <c>(?, ?)</c>.</param>
    public BulkInsert(SqlSession session, string table, string row)
    {
        var insert = $"{session.InsertWithoutUndo} INTO {table} VALUES ";
        _one = session.Prepare(insert + row);
        _several = session.Prepare(insert + string.Join(", ", Enumerable.Repeat(row, RowsAtOnce)));
    }

    /// <param name="bind">Gives the statement one row's values, and does not run it.</param>
    public void Write<T>(List<T> rows, Action<Statement, T> bind)
    {
        var grouped = rows.Count - (rows.Count % RowsAtOnce);
        for (var i = 0; i < rows.Count; i++)
        {
            var statement = i < grouped ? _several : _one;
            bind(statement, rows[i]);
            if (i >= grouped || (i + 1) % RowsAtOnce == 0)
            {
                statement.Run();
            }
        }
    }
}
