using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Benchmark.Soak;

namespace FleetManager.Benchmark.Permits;

/// <summary>The program on one node or on several, through all its lives and with the same ports.</summary>
internal sealed class Hosts : IAsyncDisposable
{
    private readonly string[] _folders;
    private readonly ProgramProcess[] _programs;

    /// <param name="postgres">A connection string, for a cluster.</param>
    public Hosts(string folder, JsonObject line, int nodes, string? postgres)
    {
        var seeds = Enumerable.Range(0, nodes).Select(_ => $"127.0.0.1:{Ports.FindFree()}").ToArray();
        ModbusPorts = Array.ConvertAll(seeds, _ => Ports.FindFree());
        Addresses = Array.ConvertAll(seeds, _ => $"http://127.0.0.1:{Ports.FindFree()}");
        _folders = [.. seeds.Select((_, node) => Directory.CreateDirectory(Path.Combine(folder, $"{node}")).FullName)];
        foreach (var (node, address) in seeds.Index())
        {
            var fleet = line.DeepClone();
            fleet["Modbus"] = new JsonObject { ["Address"] = $"127.0.0.1:{ModbusPorts[node]}" };
            if (postgres is not null)
            {
                fleet["Database"] = SoakLine.DatabaseOn(postgres);
                fleet["Cluster"] =
                    JsonSerializer.SerializeToNode(new { Node = $"n{node}", Address = address, Seeds = seeds });
            }

            var file = new JsonObject { ["Urls"] = Addresses[node], ["Fleet"] = fleet };
            File.WriteAllText(Path.Combine(_folders[node], "appsettings.json"), $"{file}");
        }

        _programs = Array.ConvertAll(_folders, own => new ProgramProcess(own));
    }

    public int[] ModbusPorts { get; }

    public string[] Addresses { get; }

    public ProgramProcess First => _programs[0];

    public string JournalPath => Path.Combine(_folders[0], "data", "fleet.db");

    public async Task UntilHealthyAsync()
    {
        foreach (var program in _programs)
        {
            await program.UntilListeningAsync();
            await program.UntilHealthyAsync();
        }
    }

    public async Task KillAndRestartAsync(int node)
    {
        await EndAsync(node);
        _programs[node] = new ProgramProcess(_folders[node]);
        await _programs[node].UntilListeningAsync();
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(Enumerable.Range(0, _programs.Length).Select(EndAsync));

    private async Task EndAsync(int node)
    {
        await _programs[node].DisposeAsync();
        await File.AppendAllLinesAsync(Path.Combine(_folders[node], "program.log"), _programs[node].Log);
    }
}
