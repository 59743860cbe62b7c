using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using FleetManager.Benchmark;
using FleetManager.Storage;
using FleetManager.Tests.Support;
using Npgsql;

namespace FleetManager.Tests.Postgres;

internal sealed class PgBouncerFactAttribute : FactAttribute
{
    public PgBouncerFactAttribute() => Skip = PgBouncer.WhyAbsent;
}

internal sealed class PgBouncerTheoryAttribute : TheoryAttribute
{
    public PgBouncerTheoryAttribute() => Skip = PgBouncer.WhyAbsent;
}

/// <summary>The installed PgBouncer with its stock settings, on a free loopback port, before one database.</summary>
internal sealed class PgBouncer : IAsyncDisposable
{
    /// <summary>Its input ends with this process, however that ends, so it is never left behind.</summary>
    private const string Script = """
        mkdir -m 700 "$1" && cd "$1" && printf %s "$2" > pgbouncer.ini && printf %s "$3" > users || exit
        "$0" --quiet pgbouncer.ini & read -r _; kill $!; wait; rm -rf "$1"
        """;

    private static readonly string? Program = Executables.Find("pgbouncer");

    private readonly int _port = Ports.FindFree();
    private readonly ProcessStartInfo _start;
    private Process? _keeper;

    private PgBouncer(PostgresAddress server, string[] settings)
    {
        var parts = new NpgsqlConnectionStringBuilder(server.ConnectionString);
        string[] file =
        [
            "[databases]", $"* = host={parts.Host} port={parts.Port}",
            "[pgbouncer]", "listen_addr = 127.0.0.1", $"listen_port = {_port}", "unix_socket_dir =",
            "auth_type = md5", "auth_file = users", .. settings, "",
        ];
        var folder = Path.Combine(Path.GetTempPath(), $"fleet-pgbouncer-{Guid.NewGuid():N}");
        var users = $"\"{parts.Username}\" \"{parts.Password}\"\n";
        _start = new ProcessStartInfo("/bin/sh", ["-c", Script, Program!, folder, string.Join('\n', file), users])
        {
            UserName = Environment.IsPrivilegedProcess ? "nobody" : null,
            WorkingDirectory = "/",
            RedirectStandardInput = true,
        };
        parts.Port = _port;
        Address = new PostgresAddress(parts.ConnectionString);
    }

    public static string? WhyAbsent => Program is not null && PostgresServer.IsInstalled
        ? null
        : "PgBouncer or PostgreSQL is not installed. On Debian: apt-get install pgbouncer postgresql";

    public PostgresAddress Address { get; }

    /// <param name="settings">Further lines for <c>pgbouncer.ini</c>.</param>
    public static async Task<PgBouncer> BeforeAsync(PostgresAddress server, params string[] settings)
    {
        var pooler = new PgBouncer(server, settings);
        await pooler.StartAsync();
        return pooler;
    }

    public async Task RestartAsync()
    {
        await DisposeAsync();
        await StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _keeper!.StandardInput.Close();
        await _keeper.WaitForExitAsync();
        _keeper.Dispose();
    }

    private Task StartAsync()
    {
        _keeper = Process.Start(_start);
        return Eventually.PassesAsync(async () =>
        {
            using var client = new TcpClient();
            Assert.Null(await Record.ExceptionAsync(() => client.ConnectAsync(IPAddress.Loopback, _port)));
        });
    }
}
