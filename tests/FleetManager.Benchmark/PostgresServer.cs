using System.Diagnostics;
using System.Security.Cryptography;
using Dapper;
using Npgsql;

namespace FleetManager.Benchmark;

/// <summary>
/// A PostgreSQL server of our own, from the installed programs: in a temporary folder, and on a free loopback port.
/// </summary>
public sealed class PostgresServer : IDisposable
{
    public const string NotInstalled = "No PostgreSQL server is installed. On Debian: apt-get install postgresql";

    private const string Owner = "fleet";

    private static readonly string? Programs = FindPrograms();

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"fleet-postgres-{Guid.NewGuid():N}");
    private readonly string _password;
    private readonly Process _keeper;
    private int _created;

    /// <summary>Returns once it takes connections.</summary>
    /// <param name="settings">Lines for <c>postgresql.conf</c>, such as <c>fsync = off</c>.</param>
    public PostgresServer(params string[] settings)
        : this(primary: null, settings)
    {
    }

    private PostgresServer(PostgresServer? primary, string[] settings)
    {
        _password = primary?._password ?? RandomNumberGenerator.GetHexString(24);
        _ = Programs ?? throw new InvalidOperationException(NotInstalled);

        // Its input ends with this process, however that ends, so no server is ever left behind.
        _keeper = Process.Start(Script("read -r _; \"$0/pg_ctl\" stop -D \"$1/data\" -m immediate; rm -rf \"$1\""))!;
        try
        {
            if (primary is null)
            {
                Initialize();
            }
            else
            {
                CopyFrom(primary);
            }

            AddSettings(["listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", .. settings]);
            Start();
            if (primary is null)
            {
                Administer($"CREATE ROLE {Owner} LOGIN PASSWORD '{_password}'");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsInstalled => Programs is not null;

    public int Port { get; private set; } = Ports.FindFree();

    /// <returns>The connection string of an empty database, for its owner, who is no superuser.</returns>
    public string CreateDatabase()
    {
        var name = $"fleet{Interlocked.Increment(ref _created)}";
        Administer($"CREATE DATABASE {name} OWNER {Owner}");
        return ConnectionString(Owner, name);
    }

    /// <summary>Returns a copy that follows this server, which from then on waits for it at every commit.</summary>
    public PostgresServer AddSynchronousStandby()
    {
        var standby = new PostgresServer(this, ["wal_retrieve_retry_interval = 100ms"]);
        Reconfigure("synchronous_standby_names = '*'");
        return standby;
    }

    /// <summary>Starts a standby that is stopped, and makes it a primary.</summary>
    /// <param name="port">That of the former primary, to take its address.</param>
    public void Promote(int? port = null)
    {
        Port = port ?? Port;
        Start();
        Run("""exec "$0/pg_ctl" promote -D "$1/data" -w""");
    }

    /// <summary>Adds a line to <c>postgresql.conf</c>, and tells the running server to read it.</summary>
    public void Reconfigure(string setting)
    {
        AddSettings([setting]);
        Administer("SELECT pg_reload_conf()");
    }

    /// <summary>Runs a statement as the superuser.</summary>
    /// <param name="database">The connection string of the database in which it runs, if that matters.</param>
    public void Administer(string sql, string? database = null)
    {
        var name = new NpgsqlConnectionStringBuilder(database).Database ?? "postgres";
        using var connection = new NpgsqlConnection($"{ConnectionString("postgres", name)};Pooling=false");
        connection.Execute(sql);
    }

    /// <summary>Returns once it takes connections again, on the same port.</summary>
    public void Start() => Run(
        """LC_ALL=C "$0/pg_ctl" start -D "$1/data" -o "-p $2" -l "$1/log" -w || { cat "$1/log"; exit 1; }""",
        $"{Port}");

    /// <param name="crash">Ends it without a word to its clients, and leaves it to recover at the next start.</param>
    public void Stop(bool crash = false) =>
        Run("""exec "$0/pg_ctl" stop -D "$1/data" -w -m "$2" """, crash ? "immediate" : "fast");

    /// <inheritdoc cref="Stop"/>
    public void Restart(bool crash = false)
    {
        Stop(crash);
        Start();
    }

    /// <summary>One of the server's client programs, such as <c>pg_dump</c>.</summary>
    public static string PathOf(string program) =>
        Path.Combine(Programs ?? throw new InvalidOperationException(NotInstalled), program);

    public void Dispose()
    {
        _keeper.StandardInput.Close();
        _keeper.WaitForExit();
    }

    /// <summary>Those on the path, or else Debian's, which lie in a folder for each major version.</summary>
    private static string? FindPrograms()
    {
        if (Executables.Find("initdb") is { } found)
        {
            // The other programs may not have been linked there.
            return Path.GetDirectoryName(File.ResolveLinkTarget(found, returnFinalTarget: true)?.FullName ?? found);
        }

        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [];
        var initdb = versions.OrderDescending(StringComparer.Ordinal)
            .Select(version => Path.Combine(version, "bin", "initdb"))
            .FirstOrDefault(File.Exists);
        return Path.GetDirectoryName(initdb);
    }

    private string ConnectionString(string user, string database) =>
        $"Host=127.0.0.1;Port={Port};Database={database};Username={user};Password={_password}";

    /// <summary>As on most servers, text is not sorted by its bytes.</summary>
    private void Initialize() => Run(
        """
        mkdir -m 700 "$1" && printf %s "$2" > "$1/password" &&
        "$0/initdb" -D "$1/data" -U postgres --pwfile "$1/password" -A scram-sha-256 --no-sync -E UTF8 \
            --locale C --locale-provider icu --icu-locale en-US
        """,
        _password);

    private void CopyFrom(PostgresServer primary) => Run(
        """
        mkdir -m 700 "$1" &&
        "$0/pg_basebackup" -D "$1/data" -d "$2" --write-recovery-conf --checkpoint fast --no-sync --no-manifest
        """,
        $"host=127.0.0.1 port={primary.Port} user=postgres password={_password}");

    private void AddSettings(string[] lines) =>
        File.AppendAllLines(Path.Combine(_folder, "data", "postgresql.conf"), lines);

    private void Run(string script, string argument = "")
    {
        using var process = Process.Start(Script(script, argument))!;
        var said = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"PostgreSQL in {_folder} failed: {said}");
        }
    }

    /// <summary>The programs' folder is in $0, and our own in $1. The server refuses to run as root.</summary>
    private ProcessStartInfo Script(string script, string argument = "") =>
        new("/bin/sh", ["-c", $"exec 2>&1; {script}", Programs!, _folder, argument])
        {
            UserName = Environment.IsPrivilegedProcess ? "nobody" : null,
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
}
