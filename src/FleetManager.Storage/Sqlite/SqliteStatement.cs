using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.Storage.Sqlite;

internal sealed class SqliteStatement : Statement
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _bound;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        _database = connection.Handle!;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(_database, sql, out _statement), _database);
    }

    public override Statement With(long? value) => Check(
        value is { } number
            ? raw.sqlite3_bind_int64(_statement, ++_bound, number)
            : raw.sqlite3_bind_null(_statement, ++_bound));

    public override Statement With(string? value) =>
        value is null ? With((long?)null) : Check(raw.sqlite3_bind_text(_statement, ++_bound, value));

    public override Statement? At(string name)
    {
        _bound = raw.sqlite3_bind_parameter_index(_statement, name) - 1;
        return _bound < 0 ? null : this;
    }

    public override void Run()
    {
        _bound = 0;
        raw.sqlite3_step(_statement);

        // Resetting returns the step's error, if it had one.
        Check(raw.sqlite3_reset(_statement));
    }

    public override IEnumerable<Statement> Rows(Fetch fetch = Fetch.All)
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

    public override long Number(int column) => raw.sqlite3_column_int64(_statement, column);

    public override long? NumberOrNull(int column) =>
        raw.sqlite3_column_type(_statement, column) == raw.SQLITE_NULL ? null : Number(column);

    public override string? Text(int column) => raw.sqlite3_column_text(_statement, column).utf8_to_string();

    public override ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(_statement, column);

    internal override void Release() => _statement.Dispose();

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
