using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;

namespace FleetManager.Storage.Sql;

/// <summary>
/// A connection and the statements that it has prepared, which end with it. It serves one thread at a time, and is
/// disposed after any failure. It takes SQL that both providers accept, and gives a fragment for each thing that they
/// spell differently. Parameters are written as in SQLite: <c>?</c>, <c>?2</c> or <c>@name</c>.
/// </summary>
public abstract class SqlSession : IDisposable
{
    /// <summary>Preparing a query for visits takes longer than running most of them.</summary>
    private const int MostOnShelf = 64;

    private static readonly ConcurrentDictionary<Type, Parameter[]> Parameters = [];

    private readonly List<Statement> _kept = [];
    private readonly Dictionary<string, Statement> _shelf = [];

    /// <summary>Whether each read is a round trip to a server, and writes travel in batches.</summary>
    public abstract bool IsRemote { get; }

    /// <summary>An inner join, with <c>ON</c>, that is best begun at its left side.</summary>
    public abstract string JoinInOrder { get; }

    /// <summary>
    /// <c>INSERT</c>, without the cost of being able to take back its rows. After a failure the transaction is lost.
    /// </summary>
    public abstract string InsertWithoutUndo { get; }

    /// <summary>Follows a table's name, where a planner with no statistics might take another index.</summary>
    public abstract string Index(string name);

    /// <summary>A table with the column <c>value</c>, of the items of a JSON array in that parameter.</summary>
    public abstract string ItemsOf(string parameter);

    /// <summary>Until the commit, every query sees one state. It blocks no writer.</summary>
    public abstract void BeginReading();

    /// <summary>Until the commit, no other session writes to the store.</summary>
    public abstract void BeginWriting();

    public abstract void Commit();

    /// <summary>A statement for the caller to keep, whose parameters are bound in order.</summary>
    public Statement Prepare(string sql)
    {
        _kept.Add(Compile(sql));
        return _kept[^1];
    }

    /// <param name="values">An object with a number, a truth, an enum or text for each named parameter.</param>
    public IEnumerable<Statement> Rows(string sql, object? values = null, Fetch fetch = Fetch.All)
    {
        var query = TakeFromShelf(sql);
        try
        {
            foreach (var row in Bind(query, values).Rows(fetch))
            {
                yield return row;
            }
        }
        finally
        {
            PutOnShelf(sql, query);
        }
    }

    /// <returns>The first column of the first row, if there is one.</returns>
    public long? Number(string sql, object? values = null) =>
        Rows(sql, values).Select(row => row.NumberOrNull(0)).FirstOrDefault();

    /// <inheritdoc cref="Number"/>
    public string? Text(string sql, object? values = null) =>
        Rows(sql, values).Select(row => row.Text(0)).FirstOrDefault();

    /// <summary>Whether a query gives any row.</summary>
    public bool Exists(string sql, object? values = null) => Number($"SELECT EXISTS ({sql})", values) == 1;

    /// <inheritdoc cref="Statement.Run"/>
    public void Run(string sql, object? values = null)
    {
        var statement = TakeFromShelf(sql);
        try
        {
            Bind(statement, values).Run();
        }
        finally
        {
            PutOnShelf(sql, statement);
        }
    }

    /// <summary>Rolls back what has not been committed.</summary>
    public void Dispose()
    {
        _kept.ForEach(statement => statement.Release());
        ClearShelf();
        Close();
        GC.SuppressFinalize(this);
    }

    internal abstract Statement Compile(string sql);

    private protected abstract void Close();

    private static Statement Bind(Statement statement, object? values)
    {
        foreach (var (name, property) in values is null ? [] : Parameters.GetOrAdd(values.GetType(), ParametersOf))
        {
            if (statement.At(name) is not null)
            {
                var value = property.GetValue(values);
                _ = property.PropertyType == typeof(string)
                    ? statement.With((string?)value)
                    : statement.With(value is null ? null : Convert.ToInt64(value, CultureInfo.InvariantCulture));
            }
        }

        return statement;
    }

    private static Parameter[] ParametersOf(Type type) =>
        [.. type.GetProperties().Select(property => new Parameter($"@{property.Name}", property))];

    private Statement TakeFromShelf(string sql) => _shelf.Remove(sql, out var prepared) ? prepared : Compile(sql);

    private void PutOnShelf(string sql, Statement statement)
    {
        if (_shelf.Count == MostOnShelf)
        {
            ClearShelf();
        }

        if (!_shelf.TryAdd(sql, statement))
        {
            statement.Release();
        }
    }

    private void ClearShelf()
    {
        foreach (var statement in _shelf.Values)
        {
            statement.Release();
        }

        _shelf.Clear();
    }

    private sealed record Parameter(string Name, PropertyInfo Property);
}
