using System.Text.RegularExpressions;
using Dapper;
using FleetManager.Storage.Sql;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>Brings the current schema up to this release with the numbered scripts of <c>db/postgres</c>.</summary>
internal static partial class PostgresMigrations
{
    private static readonly string[] Schemas = ["journal", "state", "history", "cluster"];

    private static readonly List<MigrationScript> Scripts = [.. Schemas.SelectMany(ScriptsOf)];

    public static int Count => Scripts.Count;

    /// <summary>
    /// Processes that start together take turns, and none waits long for one that is frozen. A node is no member yet,
    /// so the fence would refuse what it writes under its own name.
    /// </summary>
    public static void TakeTurn(NpgsqlConnection connection) => connection.Execute(
        $"""
        SET LOCAL idle_in_transaction_session_timeout = '10s';
        SET LOCAL application_name = 'fleetmanager starting';
        SELECT pg_advisory_xact_lock({AdvisoryLocks.Migration});
        """,
        commandTimeout: 0);

    /// <exception cref="StorageException">It is foreign, or from a newer release.</exception>
    public static void Apply(NpgsqlConnection connection, PostgresAddress address)
    {
        using var transaction = connection.BeginTransaction();
        TakeTurn(connection);
        RunMissing(connection, address);
        transaction.CommitConfirmed();
    }

    /// <summary>The same under a running cluster, unless a node of an older release is among it.</summary>
    /// <returns>Whether the schema is up to date now.</returns>
    /// <exception cref="StorageException">It is foreign, or from a newer release.</exception>
    public static bool TryApply(NpgsqlConnection connection, PostgresAddress address)
    {
        using var transaction = connection.BeginTransaction();
        TakeTurn(connection);
        if (IsUpToDate(connection, address) is false && OlderRelease.IsRunning(connection))
        {
            return false;
        }

        // Behind a user's long query, the locks that we have by then would hold up the journal.
        connection.Execute("SET LOCAL lock_timeout = '500ms'");
        RunMissing(connection, address);
        transaction.CommitConfirmed();
        return true;
    }

    /// <summary>Changes nothing.</summary>
    /// <returns>Null if the schema has none of our tables. Scripts that wait for a rebuild do not count.</returns>
    /// <exception cref="StorageException">It is foreign, or from a newer release.</exception>
    public static bool? IsUpToDate(NpgsqlConnection connection, PostgresAddress address) =>
        ReadApplied(connection, address) is [_, ..] applied
            ? Schemas.All(schema => Missing(schema, applied) is [] or [{ NeedsRebuild: true }, ..])
            : null;

    /// <summary>Whether it has scripts that wait until it is emptied, for a rebuild.</summary>
    public static bool AwaitsRebuild(NpgsqlConnection connection, string schema) =>
        Missing(schema, connection.Query<string>("SELECT script FROM migrations")) is not [];

    /// <inheritdoc cref="PostgresStore.IsIntact"/>
    public static bool IsIntact(NpgsqlConnection connection, string schema) =>
        ShapeOf(connection, schema) == connection.ExecuteScalar<string>(
            "SELECT shape FROM migrations WHERE starts_with(script, @schema || '/') ORDER BY script DESC LIMIT 1",
            new { schema });

    /// <inheritdoc cref="PostgresStore.Empty"/>
    public static void Empty(NpgsqlConnection connection, string schema)
    {
        connection.Execute($"SELECT pg_advisory_xact_lock({AdvisoryLocks.History})");
        var own = connection.ExecuteScalar<string>("SELECT quote_ident(current_schema())");
        string Named(string kind) => string.Join(", ", NamesIn(schema, kind).Select(name => $"{own}.{name}"));
        if (IsIntact(connection, schema))
        {
            connection.Execute($"TRUNCATE {string.Join(", ", TablesOf(connection, schema))}");
            Run(connection, schema, Missing(schema, connection.Query<string>("SELECT script FROM migrations")));
        }
        else
        {
            connection.Execute($"DROP TABLE IF EXISTS {Named("TABLE")} CASCADE");
            connection.Execute($"DROP VIEW IF EXISTS {Named("VIEW")} CASCADE");
            connection.Execute("DELETE FROM migrations WHERE starts_with(script, @schema || '/')", new { schema });
            Run(connection, schema, ScriptsOf(schema));
        }
    }

    /// <summary>Those that are there, whichever of its scripts it has had.</summary>
    public static List<string> TablesOf(NpgsqlConnection connection, string schema) =>
    [
        .. connection.Query<string>(
            "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() AND tablename = ANY(@names)",
            new { names = NamesIn(schema, "TABLE").ToArray() }),
    ];

    /// <summary>The users' own views that read its tables, and so may keep a script from changing those.</summary>
    public static List<string> ForeignViewsOn(NpgsqlConnection connection, string schema) =>
    [
        .. connection.Query<string>(
            """
            SELECT DISTINCT ev_class::regclass::text
            FROM pg_depend
                JOIN pg_rewrite ON pg_rewrite.oid = objid AND classid = 'pg_rewrite'::regclass
                JOIN pg_class ON pg_class.oid = refobjid AND relkind = 'r'
            WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relname = ANY(@tables::name[])
            ORDER BY 1
            """,
            new { tables = NamesIn(schema, "TABLE").ToArray() }).Except(NamesIn(schema, "VIEW")),
    ];

    private static List<MigrationScript> ScriptsOf(string schema) => MigrationScript.AllOf("postgres", schema);

    private static List<MigrationScript> Missing(string schema, IEnumerable<string> applied) =>
        [.. ScriptsOf(schema).ExceptBy(applied, script => script.Name)];

    private static void RunMissing(NpgsqlConnection connection, PostgresAddress address)
    {
        var applied = ReadApplied(connection, address);
        if (applied.Count == 0)
        {
            connection.Execute(
                """
                CREATE TABLE migrations (
                    script text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now(), shape text)
                """);
        }

        foreach (var schema in Schemas)
        {
            var missing = Missing(schema, applied);
            Run(connection, schema, applied is [] ? missing : [.. missing.TakeWhile(script => !script.NeedsRebuild)]);
        }
    }

    private static void Run(NpgsqlConnection connection, string schema, List<MigrationScript> scripts)
    {
        foreach (var script in scripts)
        {
            connection.Execute(script.Sql, commandTimeout: 0);
            connection.Execute(
                "INSERT INTO migrations (script, shape) VALUES (@Name, @shape)",
                new { script.Name, shape = ShapeOf(connection, schema) });
        }
    }

    private static List<string> ReadApplied(NpgsqlConnection connection, PostgresAddress address)
    {
        var columns = connection.Query<string>(
            """
            SELECT attname::text FROM pg_attribute
            WHERE attrelid = to_regclass(quote_ident(current_schema()) || '.migrations')
            """).ToList();
        var applied = columns.Contains("script") && columns.Contains("shape")
            ? connection.Query<string>("SELECT script FROM migrations").ToList()
            : [];
        if (columns.Count > 0 && !applied.Contains(Scripts[0].Name))
        {
            throw new StorageException(
                $"{address} has another program's table 'migrations'. Choose another database or Search Path.");
        }

        MigrationScript.RefuseNewer($"{address}", applied, Scripts);
        return applied;
    }

    /// <summary>It is stored, so it must come out the same in every release, and in a restored dump.</summary>
    private static string? ShapeOf(NpgsqlConnection connection, string schema) => connection.ExecuteScalar<string>(
        """
        SELECT md5(string_agg(concat_ws(' ', relname, attname, atttypid), ',' ORDER BY relname, attname))
        FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped
        WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relname = ANY(@names::name[])
        """,
        new { names = NamesIn(schema, kind: null).ToArray() });

    private static IEnumerable<string> NamesIn(string schema, string? kind) =>
        ScriptsOf(schema).SelectMany(script => Creation().Matches(script.Sql))
            .Where(found => kind is null || found.Groups["kind"].Value == kind)
            .Select(found => found.Groups["name"].Value).Distinct();

    [GeneratedRegex(
        @"^(CREATE (UNIQUE )?(?<kind>TABLE|VIEW|INDEX)|ALTER (?<kind>TABLE) \w+ RENAME TO) (?<name>\w+)",
        RegexOptions.Multiline)]
    private static partial Regex Creation();
}
