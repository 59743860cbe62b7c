using System.Data.Common;
using FleetManager.Storage.Sql;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>The tables that one folder of <c>db/postgres</c> makes, in the connection's current schema.</summary>
public sealed record PostgresStore : Store
{
    private readonly PostgresPool _pool;

    internal PostgresStore(PostgresPool pool, Confirmations confirmations, string schema)
        : base(schema) => (_pool, Confirmations) = (pool, confirmations);

    public override string Place => $"{_pool.Address}";

    /// <summary>A table that has been dropped shows when it is next used.</summary>
    public override bool HasGone => false;

    public Confirmations Confirmations { get; }

    /// <inheritdoc cref="PostgresPool.ServerStart"/>
    internal long ServerStart => _pool.ServerStart;

    /// <summary>For Akka's plugin, which opens it. They have a pool of their own.</summary>
    /// <exception cref="StorageException">Another process has taken the database while we were cut off.</exception>
    public DbConnection CreatePluginConnection() => _pool.CreateForJournal();

    /// <exception cref="StorageException">The server cannot be reached, or refuses.</exception>
    public override NpgsqlConnection Open(bool pooled = true) => pooled ? _pool.Open() : _pool.OpenUnpooled();

    public override SqlSession Connect(SessionUse use) => new PostgresSession(this, _pool);

    /// <summary>Opening the database has run every script but those that wait for a rebuild.</summary>
    public override void Migrate()
    {
        if (AwaitsRebuild())
        {
            throw MigrationScript.OfOlderRelease(Place);
        }
    }

    /// <summary>Whether its tables are still those of an older release.</summary>
    public bool AwaitsRebuild()
    {
        using var connection = _pool.Open();
        return PostgresMigrations.AwaitsRebuild(connection, Schema);
    }

    public override void Delete()
    {
        try
        {
            using var connection = _pool.Open();
            using var transaction = connection.BeginTransaction();
            Empty(connection);
            transaction.CommitConfirmed();
        }
        catch (NpgsqlException e)
        {
            throw new StorageException($"Cannot empty the {Schema} in {Place}: {PostgresFailure.Describe(e)}.", e);
        }
    }

    /// <summary>
    /// Within the caller's transaction. Tables that are intact stay, and with them the user's grants and views.
    /// </summary>
    public void Empty(NpgsqlConnection connection) => PostgresMigrations.Empty(connection, Schema);

    /// <summary>Whether its tables, columns, views and indexes are still those that the migrations made.</summary>
    public bool IsIntact(NpgsqlConnection connection) => PostgresMigrations.IsIntact(connection, Schema);

    /// <summary>The journal's last ordering, once no fail-over can undo it. It waits 2 s for a standby.</summary>
    /// <exception cref="StorageException">The server or its standby is away.</exception>
    public long ConfirmLastOrdering()
    {
        try
        {
            return Confirmations.ConfirmLastOrdering();
        }
        catch (Exception e) when (e is NpgsqlException or InvalidOperationException)
        {
            throw Explain(e);
        }
    }

    internal StorageException Explain(Exception e) => new($"{Place}: {PostgresFailure.Describe(e)}.", e)
    {
        IsDamage = e is PostgresException
        {
            SqlState: PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn
                or PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.DataCorrupted
                or PostgresErrorCodes.IndexCorrupted,
        },
    };
}
