using System.Diagnostics;

namespace FleetManager.Benchmark.Peer;

/// <summary>Node-RED and its SQLite node, installed from npm into a folder of their own.</summary>
internal sealed class NodeRed(string folder)
{
    private static readonly string[] Packages = ["node-red@4.1.18", "node-red-node-sqlite@1.1.1"];

    /// <summary>Written last, so that an installation which was cut short is made again.</summary>
    private string Receipt => Path.Combine(folder, "installed.txt");

    public async Task InstallAsync()
    {
        if (File.Exists(Receipt) && File.ReadAllLines(Receipt).SequenceEqual(Packages))
        {
            return;
        }

        // The SQLite binding is compiled against Node's own headers, so nothing comes from outside the registry.
        await Console.Error.WriteLineAsync($"Installing Node-RED into {folder}. Compiling SQLite takes some minutes.");
        var prefix = await RunAsync(new("node", ["-p", "path.resolve(process.execPath, '../..')"]));
        Directory.CreateDirectory(folder);
        await RunAsync(new("npm", ["install", "--no-audit", "--no-fund", "--prefix", folder, .. Packages])
        {
            Environment = { ["npm_config_build_from_source"] = "true", ["npm_config_nodedir"] = prefix.Trim() },
        });
        await File.WriteAllLinesAsync(Receipt, Packages);
    }

    /// <summary>Runs the <c>flows.json</c> of a folder, with no editor and no HTTP server.</summary>
    public Process Start(string userFolder)
    {
        File.WriteAllText(
            Path.Combine(userFolder, "settings.js"),
            "module.exports = { httpAdminRoot: false, httpNodeRoot: false, logging: { console: { level: 'error' } } }");
        var program = Path.Combine(folder, "node_modules", "node-red", "red.js");
        return Process.Start("node", [program, "--no-telemetry", "--userDir", userFolder, "flows.json"]);
    }

    private static async Task<string> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{start.FileName}: {output}");
    }
}
