using System.Diagnostics;
using System.Net.Sockets;
using FleetManager.Benchmark;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Outputs;

/// <summary>A real broker on loopback, which keeps its sessions across a restart.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly FreePort _port = FreePort.Reserve();
    private readonly FreePort _subscriberPort = FreePort.Reserve();
    private readonly Scratch _scratch = new();
    private Process? _process;

    private static string? Hasher { get; } = Executables.Find("mosquitto_passwd");

    /// <summary>Null unless the tool for its passwords is there too.</summary>
    public static string? Executable { get; } = Hasher is null ? null : Executables.Find("mosquitto");

    public int Port => _port.Address.Port;

    /// <summary>A second listener, which is open to all whatever the first one demands.</summary>
    public int SubscriberPort => _subscriberPort.Address.Port;

    public string Address => $"mqtt://127.0.0.1:{Port}";

    /// <param name="settings">Lines of mosquitto.conf for the first listener.</param>
    public async Task StartAsync(string settings = "allow_anonymous true")
    {
        var file = Write(
            "mosquitto.conf",
            $"""
            per_listener_settings true
            user {Environment.UserName}
            log_dest none
            persistence true
            persistence_location {_scratch.Folder}/
            max_queued_messages 1000000
            listener {Port} 127.0.0.1
            {settings}
            listener {SubscriberPort} 127.0.0.1
            allow_anonymous true
            """);
        _process = Process.Start(Executable!, ["-c", file]);
        await Eventually.PassesAsync(async () =>
        {
            using var probe = new TcpClient();
            Assert.Null(await Record.ExceptionAsync(() => probe.ConnectAsync("127.0.0.1", SubscriberPort)));
        });
    }

    /// <summary>In good order, so that it stores what it has acknowledged.</summary>
    public async Task StopAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {_process!.Id}"]);
        await _process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        _process.Dispose();
        _process = null;
    }

    /// <returns>The file's path.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(_scratch.PathOf(name), text + "\n");
        return _scratch.PathOf(name);
    }

    /// <returns>The path of a password file with one user.</returns>
    public string WritePasswords(string user, string password)
    {
        var file = Write("passwords", "");
        using var hashing = Process.Start(Hasher!, ["-b", file, user, password]);
        hashing.WaitForExit();
        return file;
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _port.Dispose();
        _subscriberPort.Dispose();
        _scratch.Dispose();
    }
}

internal sealed class MosquittoFactAttribute : FactAttribute
{
    public const string Missing = "Mosquitto is neither on the PATH nor in /usr/sbin. Debian's package is 'mosquitto'.";

    public MosquittoFactAttribute() => Skip = Mosquitto.Executable is null ? Missing : null;
}

internal sealed class MosquittoTheoryAttribute : TheoryAttribute
{
    public MosquittoTheoryAttribute() => Skip = Mosquitto.Executable is null ? MosquittoFactAttribute.Missing : null;
}
