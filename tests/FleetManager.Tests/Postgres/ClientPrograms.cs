using System.Diagnostics;
using FleetManager.Benchmark;
using FleetManager.Storage;
using Npgsql;

namespace FleetManager.Tests.Postgres;

internal static class ClientPrograms
{
    /// <summary>Runs one of PostgreSQL's own programs, such as <c>pg_dump</c>, on a whole database.</summary>
    public static async Task RunAsync(this PostgresAddress address, string program, params string[] args)
    {
        var parts = new NpgsqlConnectionStringBuilder(address.ConnectionString);
        var uri = $"postgresql://{parts.Username}:{parts.Password}@{parts.Host}:{parts.Port}/{parts.Database}";
        using var process = Process.Start(
            new ProcessStartInfo(PostgresServer.PathOf(program), [$"--dbname={uri}", .. args])
            {
                RedirectStandardError = true,
            })!;
        var complaint = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} failed: {complaint}");
    }
}
