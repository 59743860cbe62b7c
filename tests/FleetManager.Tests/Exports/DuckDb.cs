using System.Diagnostics;
using System.Text;
using FleetManager.Benchmark;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Exports;

/// <summary>A reader of Parquet that shares no code with our writer.</summary>
internal static class DuckDb
{
    public static string? Path { get; } = Executables.Find("duckdb", "duckdb.exe");

    /// <param name="sql">It finds the file as <c>'f.parquet'</c>, and its rows as <c>f</c>.</param>
    /// <returns>The rows of all its queries, with | between the values.</returns>
    public static async Task<string[]> QueryAsync(byte[] file, string sql)
    {
        using var scratch = new Scratch();
        await File.WriteAllBytesAsync(scratch.PathOf("f.parquet"), file);
        await File.WriteAllTextAsync(
            scratch.PathOf("query.sql"),
            $"SET autoinstall_known_extensions = false; CREATE VIEW f AS FROM 'f.parquet'; {sql};");
        var start = new ProcessStartInfo(Path!, ["-batch", "-bail", "-list", "-noheader", "-f", "query.sql"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        using var duckdb = Process.Start(start)!;
        var (output, error) = (duckdb.StandardOutput.ReadToEndAsync(), duckdb.StandardError.ReadToEndAsync());
        await duckdb.WaitForExitAsync().WaitAsync(Eventually.Limit);
        Assert.True(duckdb.ExitCode == 0, await error);
        return (await output).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}

internal sealed class DuckDbFactAttribute : FactAttribute
{
    public DuckDbFactAttribute() => Skip = DuckDb.Path is null ? "DuckDB's duckdb is not on the PATH." : null;
}
