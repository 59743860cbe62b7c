using FleetManager.Configuration;
using FleetManager.Hosting;
using FleetManager.Serving;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Program;

/// <summary>What a node that is put out of its cluster starts anew with, if its file is broken just then.</summary>
public class LiveReloadInForceTests
{
    [Fact]
    public async Task The_settings_in_force_have_the_last_good_keys_and_nothing_that_waits_for_a_restart()
    {
        using var scratch = new Scratch();
        var (path, variables) = (scratch.PathOf("line.json"), new Dictionary<string, string>());
        await File.WriteAllTextAsync(path, FileWith("old", port: 0));
        var file = new WatchedFile(path, variables, ConfigurationFile.Load(path, variables).Settings!);
        await using var server = await Server.StartAsync(
            file.Running, services => services.AddLiveReload(file), CancellationToken.None);
        var watcher = server.Services.GetRequiredService<ConfigurationWatcher>();

        await File.WriteAllTextAsync(path, FileWith("newer", port: 1));
        await Eventually.PassesAsync(() => Assert.Equal("restart-needed", Assert.Single(watcher.Problems).Code));
        await File.WriteAllTextAsync(path, "{");
        await Eventually.PassesAsync(() => Assert.Equal("configuration-invalid", Assert.Single(watcher.Problems).Code));

        Assert.Equal("newer", Assert.Single(watcher.InForce.Keys).Name);
        Assert.Equal(["http://127.0.0.1:0"], watcher.InForce.Urls);
    }

    [Fact]
    public async Task Removing_the_last_key_is_logged_as_a_warning()
    {
        using var scratch = new Scratch();
        using var log = new RecordedLog();
        var (path, variables) = (scratch.PathOf("line.json"), new Dictionary<string, string>());
        await File.WriteAllTextAsync(path, FileWith("old", port: 0).Replace("None", "Warning"));
        var file = new WatchedFile(path, variables, ConfigurationFile.Load(path, variables).Settings!);
        await using var server = await Server.StartAsync(
            file.Running,
            services => services.AddLiveReload(file).AddLogging(logging => logging.ClearProviders().AddProvider(log)),
            CancellationToken.None);

        await File.WriteAllTextAsync(path, """{ "Urls": "http://127.0.0.1:0", "Fleet": { "Readers": { } } }""");

        await Eventually.PassesAsync(() => Assert.Contains(
            log.All, entry => entry.Message.StartsWith("The last key has been removed", StringComparison.Ordinal)));
    }

    private static string FileWith(string key, int port) => $$"""
        {
          "Urls": "http://127.0.0.1:{{port}}",
          "Logging": { "LogLevel": { "Default": "None" } },
          "Fleet": { "Readers": { }, "Keys": { "{{key}}": { "Sha256": "{{ApiKey.DigestOf(key)}}", "Role": "admin" } } }
        }
        """;
}
