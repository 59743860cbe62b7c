using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.History;

/// <summary>
/// A statement that is run very often or gives many rows, without ADO.NET's objects in between.
/// </summary>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _bound;

    public Statement(SqliteConnection connection, string sql)
    {
        _database = connection.Handle!;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(_database, sql, out _statement), _database);
    }

    /// <summary>Binds the next parameter.</summary>
    public Statement With(long? value) => Check(
        value is { } number
            ? raw.sqlite3_bind_int64(_statement, ++_bound, number)
            : raw.sqlite3_bind_null(_statement, ++_bound));

    public Statement With(string? value) =>
        value is null ? With((long?)null) : Check(raw.sqlite3_bind_text(_statement, ++_bound, value));

    /// <summary>Makes a named parameter the next one to bind.</summary>
    /// <returns>Null if the statement has none of that name.</returns>
    public Statement? At(string name)
    {
        _bound = raw.sqlite3_bind_parameter_index(_statement, name) - 1;
        return _bound < 0 ? null : this;
    }

    public void Run()
    {
        _bound = 0;
        raw.sqlite3_step(_statement);

        // Resetting returns the step's error, if it had one.
        Check(raw.sqlite3_reset(_statement));
    }

    /// <summary>Runs a query. Each row is this statement itself, to be read before the next is asked for.</summary>
    public IEnumerable<Statement> Rows()
    {
        _bound = 0;
        try
        {
            int result;
            while ((result = raw.sqlite3_step(_statement)) == raw.SQLITE_ROW)
            {
                yield return this;
            }

            Check(result);
        }
        finally
        {
            raw.sqlite3_reset(_statement);
        }
    }

    public long Number(int column) => raw.sqlite3_column_int64(_statement, column);

    public long? NumberOrNull(int column) =>
        raw.sqlite3_column_type(_statement, column) == raw.SQLITE_NULL ? null : Number(column);

    public string? Text(int column) => raw.sqlite3_column_text(_statement, column).utf8_to_string();

    public void Dispose() => _statement.Dispose();

    private Statement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
