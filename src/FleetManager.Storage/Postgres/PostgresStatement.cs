using FleetManager.Storage.Sql;
using Npgsql;
using NpgsqlTypes;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Reads rows into memory a batch at a time, since a connection has one open reader and our callers run other queries
/// between two rows. The driver prepares what is run more than once.
/// </summary>
internal sealed class PostgresStatement(PostgresSession session, PostgresSql sql) : Statement
{
    private const int FirstRows = 16;
    private const int RowsPerFetch = 2000;

    private NpgsqlParameter[] _values = new NpgsqlParameter[sql.Names.Length];
    private int _bound;
    private object[] _row = [];
    private string? _firstRowsSql;

    public override Statement With(long? value) => Bind(
        value is { } number ? new NpgsqlParameter<long> { TypedValue = number } : Null(NpgsqlDbType.Bigint));

    public override Statement With(string? value) => Bind(
        value is null ? Null(NpgsqlDbType.Text) : new NpgsqlParameter { Value = PostgresText.ToStored(value) });

    public override Statement? At(string name) => Array.IndexOf(sql.Names, name) is >= 0 and var at ? From(at) : null;

    public override void Run() => session.Queue(sql.Text, TakeValues());

    public override IEnumerable<Statement> Rows(Fetch fetch = Fetch.All)
    {
        var values = TakeValues();
        var rows = fetch switch
        {
            Fetch.First => ReadFirst(values),
            Fetch.Many => ReadMany(values),
            _ => session.Read(sql.Text, values),
        };
        foreach (var row in rows)
        {
            _row = row;
            yield return this;
        }
    }

    public override long Number(int column) => NumberOrNull(column) ?? 0;

    public override long? NumberOrNull(int column) => _row[column] switch
    {
        DBNull => null,
        bool truth => truth ? 1 : 0,
        int number => number,
        var number => (long)number,
    };

    public override string? Text(int column) => _row[column] is string text ? PostgresText.FromStored(text) : null;

    public override ReadOnlySpan<byte> Bytes(int column) => _row[column] as byte[];

    private static NpgsqlParameter Null(NpgsqlDbType type) => new() { NpgsqlDbType = type, Value = DBNull.Value };

    private PostgresStatement From(int parameter)
    {
        _bound = parameter;
        return this;
    }

    private PostgresStatement Bind(NpgsqlParameter value)
    {
        _values[_bound++] = value;
        return this;
    }

    private NpgsqlParameter[] TakeValues()
    {
        var values = _values;
        (_values, _bound) = (new NpgsqlParameter[values.Length], 0);
        return values;
    }

    /// <summary>A cursor's query is planned each time, so there is none until the first rows prove too few.</summary>
    private IEnumerable<object[]> ReadFirst(NpgsqlParameter[] values)
    {
        var first = session.Read(_firstRowsSql ??= $"{sql.Text} LIMIT {FirstRows}", values);
        return first.Count < FirstRows ? first : first.Concat(ReadMany(values).Skip(FirstRows));
    }

    private IEnumerable<object[]> ReadMany(NpgsqlParameter[] values)
    {
        var cursor = session.DeclareCursor(sql.Text, [.. values.Select(value => value.Clone())]);
        try
        {
            for (var count = FirstRows * 8; ; count = Math.Min(count * 4, RowsPerFetch))
            {
                var rows = session.ReadCursor(cursor, count);
                foreach (var row in rows)
                {
                    yield return row;
                }

                if (rows.Count < count)
                {
                    break;
                }
            }
        }
        finally
        {
            session.CloseCursor(cursor);
        }
    }
}
