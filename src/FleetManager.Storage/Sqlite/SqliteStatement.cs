using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.Storage.Sqlite;

internal sealed class SqliteStatement : Statement
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;

    /// <summary>SQLite keeps these from run to run, and most of a row's values are those of the row before.</summary>
    private readonly (long? Number, string? Text)[] _values;
    private int _bound;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        _database = connection.Handle!;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(_database, sql, out _statement), _database);
        _values = new (long?, string?)[raw.sqlite3_bind_parameter_count(_statement)];
    }

    public override Statement With(long? value) => Bind(value, text: null);

    public override Statement With(string? value) => Bind(number: null, value);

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

    private SqliteStatement Bind(long? number, string? text)
    {
        ref var last = ref _values[_bound++];
        if (last.Number != number || !ReferenceEquals(last.Text, text))
        {
            Check(
                number is { } value ? raw.sqlite3_bind_int64(_statement, _bound, value)
                : text is not null ? raw.sqlite3_bind_text(_statement, _bound, text)
                : raw.sqlite3_bind_null(_statement, _bound));
            last = (number, text);
        }

        return this;
    }

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, _database);
}
