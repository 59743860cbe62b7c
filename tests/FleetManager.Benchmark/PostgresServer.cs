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
    private readonly string _password = RandomNumberGenerator.GetHexString(24);
    private readonly Process _keeper;
    private int _created;

    /// <summary>Returns once it takes connections.</summary>
    /// <param name="settings">Lines for <c>postgresql.conf</c>, such as <c>fsync = off</c>.</param>
    public PostgresServer(params string[] settings)
    {
        _ = Programs ?? throw new InvalidOperationException(NotInstalled);

        // Its input ends with this process, however that ends, so no server is ever left behind.
        _keeper = Process.Start(Script("read -r _; \"$0/pg_ctl\" stop -D \"$1/data\" -m immediate; rm -rf \"$1\""))!;
        try
        {
            // As on most servers, text is not sorted by its bytes.
            Run(
                """
                mkdir -m 700 "$1" && printf %s "$2" > "$1/password" &&
                "$0/initdb" -D "$1/data" -U postgres --pwfile "$1/password" -A scram-sha-256 --no-sync -E UTF8 \
                    --locale C --locale-provider icu --icu-locale en-US
                """,
                _password);
            string[] own = ["listen_addresses = '127.0.0.1'", $"port = {Port}", "unix_socket_directories = ''"];
            File.AppendAllLines(Path.Combine(_folder, "data", "postgresql.conf"), [.. own, .. settings]);
            Start();
            Administer($"CREATE ROLE {Owner} LOGIN PASSWORD '{_password}'");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsInstalled => Programs is not null;

    public int Port { get; } = Ports.FindFree();

    /// <returns>The connection string of an empty database, for its owner, who is no superuser.</returns>
    public string CreateDatabase()
    {
        var name = $"fleet{Interlocked.Increment(ref _created)}";
        Administer($"CREATE DATABASE {name} OWNER {Owner}");
        return ConnectionString(Owner, name);
    }

    /// <summary>Returns once it takes connections again, on the same port.</summary>
    public void Start() =>
        Run("""LC_ALL=C "$0/pg_ctl" start -D "$1/data" -l "$1/log" -w || { cat "$1/log"; exit 1; }""");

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

    private void Administer(string sql)
    {
        using var connection = new NpgsqlConnection($"{ConnectionString("postgres", "postgres")};Pooling=false");
        connection.Execute(sql);
    }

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
