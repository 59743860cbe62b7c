using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FleetManager.Benchmark.Cluster;

/// <summary>One node of the cluster through all its lives, with the same ports and one log.</summary>
internal sealed class Node : IAsyncDisposable
{
    private const int SigTerm = 15;
    private static readonly int SigStop = OperatingSystem.IsMacOS() ? 17 : 19;
    private static readonly int SigCont = OperatingSystem.IsMacOS() ? 19 : 18;

    private readonly string _folder;
    private readonly int _realPort = Ports.FindFree();
    private ProgramProcess? _program;

    public Node(string name, string parentFolder, Network network)
    {
        (Name, Port) = (name, network.Connect(_realPort));
        _folder = Directory.CreateDirectory(Path.Combine(parentFolder, name)).FullName;
    }

    public string Name { get; }

    /// <summary>Where the other nodes reach it, through the network.</summary>
    public int Port { get; }

    public string Url { get; } = $"http://{Network.Host}:{Ports.FindFree()}";

    public ProgramProcess Program => _program ?? throw new InvalidOperationException($"Node {Name} is not running.");

    public void Configure(JsonObject line, IEnumerable<Node> seeds)
    {
        var file = line.DeepClone();
        file["Urls"] = Url;
        file["Fleet"]!["Cluster"] = new JsonObject
        {
            ["Node"] = Name,
            ["Address"] = $"{Network.Host}:{Port}",
            ["Bind"] = $"{Network.Host}:{_realPort}",
            ["Seeds"] = new JsonArray([.. seeds.Select(seed => (JsonNode)$"{Network.Host}:{seed.Port}")]),
        };
        File.WriteAllText(Path.Combine(_folder, "appsettings.json"), file.ToJsonString());
    }

    public void Start() => _program = new ProgramProcess(_folder);

    public void Freeze() => Send(SigStop);

    public void Thaw() => Send(SigCont);

    public async Task StopAsync()
    {
        Send(SigTerm);
        var code = await Program.UntilExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        await KillAsync();
        if (code != 0)
        {
            throw new ClusterFailure($"Node {Name} ended its orderly stop with exit code {code}.");
        }
    }

    public async Task KillAsync()
    {
        if (_program is not { } program)
        {
            return;
        }

        _program = null;
        await program.DisposeAsync();
        await File.AppendAllLinesAsync(
            Path.Combine(_folder, "program.log"), [.. program.Log, $"-- ended at {DateTime.UtcNow:HH:mm:ss.fff}Z"]);
    }

    public async ValueTask DisposeAsync() => await KillAsync();

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private void Send(int signal)
    {
        if (Program.HasExited || Signal(Program.Id, signal) != 0)
        {
            throw new ClusterFailure($"Node {Name} has ended by itself.");
        }
    }
}
