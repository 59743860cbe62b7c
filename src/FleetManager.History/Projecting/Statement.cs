using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.History.Projecting;

/// <summary>
/// A statement that is prepared once and run very often, without ADO.NET's parameter objects in between.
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

    public void Run()
    {
        _bound = 0;
        raw.sqlite3_step(_statement);

        // Resetting returns the step's error, if it had one.
        Check(raw.sqlite3_reset(_statement));
    }

    public void Dispose() => _statement.Dispose();

    private Statement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
