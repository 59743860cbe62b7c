using System.Data.Common;

namespace FleetManager.Storage.Sql;

/// <summary>The journal, the state or the history: a SQLite file, or part of a server's schema.</summary>
/// <param name="Schema">Its folder of migrations under <c>db/sqlite</c> or <c>db/postgres</c>.</param>
public abstract record Store(string Schema)
{
    /// <summary>Where it is, for a message.</summary>
    public abstract string Place { get; }

    /// <summary>Whether it has been taken away as a whole. Asking costs next to nothing.</summary>
    public abstract bool HasGone { get; }

    /// <summary>Why it must not be used again in this run, once that has been found out.</summary>
    public string? Loss { get; internal set; }

    /// <summary>Spares a server the question whether its journal has had the migration for sealing.</summary>
    internal bool IsKnownToHaveBlocks { get; set; }

    /// <exception cref="StorageException">It has been found gone, swapped or cut.</exception>
    public void ThrowIfLost()
    {
        if (Loss is { } why)
        {
            throw new StorageException(why);
        }
    }

    /// <summary>The same store for one who must neither create nor change it.</summary>
    public virtual Store ForOnlooker() => this;

    /// <summary>An open connection, for what is done now and then.</summary>
    /// <param name="pooled">
    /// False for a connection with settings, locks or transactions that the driver does not know of.
    /// </param>
    public abstract DbConnection Open(bool pooled = true);

    /// <summary>For what is done very often, or gives many rows.</summary>
    public abstract SqlSession Connect(SessionUse use);

    /// <summary>Creates or upgrades it. One that is damaged, foreign or too new is refused and left as it is.</summary>
    /// <exception cref="StorageException">It cannot be used.</exception>
    public abstract void Migrate();

    /// <summary>Discards all that it holds.</summary>
    public abstract void Delete();
}

public enum SessionUse
{
    /// <summary>It may be ended after a query or two, so it must be cheap to begin.</summary>
    Brief,
    Reading,
    Writing,
}
