using System.Data;
using System.Data.Common;
using Akka;
using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence;
using Akka.Persistence.Sql.Hosting;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using LinqToDB;
using LinqToDB.DataProvider.PostgreSQL;

namespace FleetManager.Actors.Journal;

/// <summary>Akka.Persistence.Sql on our journal. Each departure from its defaults is guarded by a test.</summary>
internal static class JournalSetup
{
    /// <summary>The plugin connects by its DataOptions. Its own setting is left without the password.</summary>
    private const string Unused = "unused";

    private const string Hocon = """
        akka.actor.serialization-settings.allow-unregistered-types = false
        akka.persistence.journal.sql {
            # The journal has one writer. All that waits for it goes into its next transaction, and shares one sync.
            parallelism = 1
            batch-size = 1000
            prefer-parameters-on-multirow-insert = true

            # Larger batches would go by COPY, in the midst of which no timeout of the server ends a frozen client.
            max-row-by-row-size = 2147483647

            # Each channel has one write in flight at most, so this never fills.
            buffer-size = 100000

            # Writers back off by themselves. An open breaker would only keep them waiting after a stall has ended.
            circuit-breaker { max-failures = 2147483647, call-timeout = 60s, reset-timeout = 1s }

            # The unique index already refuses a second writer.
            default.journal.use-writer-uuid-column = false
            replay-filter.mode = off
        }
        akka.persistence.snapshot-store.sql {
            circuit-breaker { max-failures = 2147483647, call-timeout = 60s, reset-timeout = 1s }

            # The records, or else the snapshot that sealing keeps, make up for one that cannot be read.
            snapshot-is-optional = true
        }
        """;

    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(2.5);

    public static AkkaConfigurationBuilder WithJournal(this AkkaConfigurationBuilder akka, Store store)
    {
        var (provider, connections) = store is PostgresStore server
            ? (ProviderName.PostgreSQL95, ConnectionsTo(server.CreatePluginConnection))
            : (ProviderName.SQLiteMS, ConnectionsTo((SqliteFile)store));

        // Our migrations create the tables. On SQLite, any other isolation level makes a read take the write lock.
        var journal = new SqlJournalOptions
        {
            // A snapshot holds only what the journal has confirmed, so it needs no confirmation of its own.
            DataOptions = store is PostgresStore replicated ? ConfirmedConnectionsTo(replicated) : connections,
            ProviderName = provider,
            ConnectionString = Unused,
            AutoInitialize = false,
            ReadIsolationLevel = IsolationLevel.ReadUncommitted,
        };
        var snapshots = new SqlSnapshotOptions
        {
            DataOptions = connections,
            ProviderName = provider,
            ConnectionString = Unused,
            AutoInitialize = false,
            ReadIsolationLevel = IsolationLevel.ReadUncommitted,
        };

        return akka
            .WithCustomSerializer("fleet-journal", JournalSerializer.Types, system => new JournalSerializer(system))
            .WithSqlPersistence(journal, snapshots)
            .AddHocon(Hocon, HoconAddMode.Prepend)
            .WithActors((system, _) => CoordinatedShutdown.Get(system).AddTask(
                CoordinatedShutdown.PhaseBeforeServiceUnbind, "await-plugins", () => UntilStartedAsync(system)));
    }

    /// <summary>A plugin that is stopped while it starts logs an error, which would hide the real cause.</summary>
    private static async Task<Done> UntilStartedAsync(ActorSystem system)
    {
        var persistence = Persistence.Instance.Apply(system);
        IActorRef[] plugins = [persistence.JournalFor(""), persistence.SnapshotStoreFor("")];
        await Task.WhenAll(plugins.Select(Task (plugin) => plugin.Ask(new Identify(null), StartTimeout)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Done.Instance;
    }

    private static DataOptions ConnectionsTo(SqliteFile file) => new DataOptions()
        .UseConnectionString(ProviderName.SQLiteMS, file.ConnectionString)
        .UseAfterConnectionOpened(file.Tune, async (connection, _) =>
        {
            // The driver's async calls all finish synchronously. Without this yield the plugin never gets to
            // gather the next batch while one is being written, and commits every record on its own.
            await Task.Yield();
            file.Tune(connection);
        });

    private static DataOptions ConnectionsTo(Func<DbConnection> server) => new DataOptions()
        .UseProvider(ProviderName.PostgreSQL95)
        .UseConnectionFactory(PostgreSQLTools.GetDataProvider(PostgreSQLVersion.v95), _ => server());

    private static DataOptions ConfirmedConnectionsTo(PostgresStore server)
    {
        var connections = new ConfirmedConnections(server);
        return ConnectionsTo(connections.Create).UseInterceptor(new ConfirmingInterceptor(connections));
    }
}
