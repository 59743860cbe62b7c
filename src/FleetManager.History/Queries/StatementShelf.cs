using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>
/// The statements that a connection has prepared, kept for as long as it lives. Preparing a query for visits takes
/// longer than running most of them.
/// </summary>
internal sealed class StatementShelf
{
    private const int MostStatements = 32;

    private static readonly ConditionalWeakTable<SqliteConnection, StatementShelf> Shelves = [];

    private readonly Dictionary<string, Statement> _idle = [];

    private StatementShelf(SqliteConnection connection) => connection.Disposed += (_, _) => Clear();

    /// <param name="bind">Must bind every parameter, since those of the last run are still there.</param>
    public static IEnumerable<Statement> Rows(SqliteConnection connection, string sql, Action<Statement> bind)
    {
        var shelf = Shelves.GetValue(connection, owner => new StatementShelf(owner));
        var query = shelf._idle.Remove(sql, out var prepared) ? prepared : new Statement(connection, sql);
        try
        {
            bind(query);
            foreach (var row in query.Rows())
            {
                yield return row;
            }
        }
        finally
        {
            shelf.Put(sql, query);
        }
    }

    private void Put(string sql, Statement query)
    {
        if (_idle.Count == MostStatements)
        {
            Clear();
        }

        if (!_idle.TryAdd(sql, query))
        {
            query.Dispose();
        }
    }

    private void Clear()
    {
        foreach (var statement in _idle.Values)
        {
            statement.Dispose();
        }

        _idle.Clear();
    }
}
