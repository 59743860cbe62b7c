using System.Data;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using FleetManager.Storage.Sqlite;
using LinqToDB;

namespace FleetManager.Actors.Journal;

/// <summary>Akka.Persistence.Sql on our journal file. Each departure from its defaults is guarded by a test.</summary>
internal static class JournalSetup
{
    private const string Hocon = """
        akka.actor.serialization-settings.allow-unregistered-types = false
        akka.persistence.journal.sql {
            # SQLite has one writer. All that waits for it goes into its next transaction, and shares one sync.
            parallelism = 1
            batch-size = 1000
            prefer-parameters-on-multirow-insert = true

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

            # No event is ever deleted, so a snapshot that cannot be read costs only time.
            snapshot-is-optional = true
        }
        """;

    public static AkkaConfigurationBuilder WithJournal(this AkkaConfigurationBuilder akka, SqliteFile file)
    {
        var connections = new DataOptions()
            .UseConnectionString(ProviderName.SQLiteMS, file.ConnectionString)
            .UseAfterConnectionOpened(file.Tune, async (connection, _) =>
            {
                // The driver's async calls all finish synchronously. Without this yield the plugin never gets to
                // gather the next batch while one is being written, and commits every record on its own.
                await Task.Yield();
                file.Tune(connection);
            });

        // Our migrations create the tables. Any other isolation level would make a read take the write lock.
        var journal = new SqlJournalOptions
        {
            DataOptions = connections,
            ProviderName = ProviderName.SQLiteMS,
            ConnectionString = file.ConnectionString,
            AutoInitialize = false,
            ReadIsolationLevel = IsolationLevel.ReadUncommitted,
        };
        var snapshots = new SqlSnapshotOptions
        {
            DataOptions = connections,
            ProviderName = ProviderName.SQLiteMS,
            ConnectionString = file.ConnectionString,
            AutoInitialize = false,
            ReadIsolationLevel = IsolationLevel.ReadUncommitted,
        };

        return akka
            .WithCustomSerializer("fleet-journal", JournalSerializer.Types, system => new JournalSerializer(system))
            .WithSqlPersistence(journal, snapshots)
            .AddHocon(Hocon, HoconAddMode.Prepend);
    }
}
