using System.CommandLine;
using FleetManager.Actors.Journal;
using FleetManager.Cluster;
using FleetManager.Cluster.Membership;
using FleetManager.Configuration;
using FleetManager.Hosting;
using FleetManager.Services;
using FleetManager.Serving;
using FleetManager.Storage;

namespace FleetManager.Cli;

/// <summary><c>run</c>: the main job.</summary>
internal static class RunCommand
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>For closing the database, once the server's parts have stopped.</summary>
    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);

    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var command = new Command("run", "Run the line's readers, keep their history and serve it.") { config };
        command.SetAction(async (arguments, stop) =>
        {
            if (config.Load(arguments, terminal) is not { } settings)
            {
                return ExitCode.Usage;
            }

            terminal.StopLimit.Time = Server.TimeToStop(settings) + TimeToClose;
            var path = Path.GetFullPath(arguments.GetRequiredValue(config));
            var file = new WatchedFile(path, terminal.Environment, settings);
            return await ExitCodeOfAsync(ServeAsync(file, terminal, stop), stop);
        });
        return command;
    }

    /// <param name="serving">A server's whole life, which gives what <see cref="Server.RunUntilAsync"/> does.</param>
    public static async Task<int> ExitCodeOfAsync(Task<bool> serving, CancellationToken stop)
    {
        try
        {
            return await serving ? ExitCode.Done : ExitCode.Failed;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return ExitCode.Done;
        }
        catch (Exception e) when (e is StorageException or ListenException or ClusterException)
        {
            throw new CommandException(e.Message);
        }
    }

    private static async Task<bool> ServeAsync(WatchedFile file, Terminal terminal, CancellationToken stop)
    {
        _ = JournalWarmUp.StartAsync();
        var network = new NetworkHistory(TimeProvider.System);
        var server = await StartAsync(file, terminal, network, stop);
        while (true)
        {
            var notices = new RunNotices(server.Services, terminal);
            await using (server)
            {
                var wasTold = await server.RunUntilAsync(stop);
                if (wasTold || !server.WasPutOut)
                {
                    Systemd.ReportStopping(terminal);
                    return wasTold;
                }

                // If the file is broken just now, a key that was removed since the start must not come back.
                file = file with { Running = server.Services.GetRequiredService<ConfigurationWatcher>().InForce };
            }

            notices.Say(
                LogLevel.Warning,
                "This node is not in its cluster any more. It starts anew, and joins as soon as it can.");
            server = await RestartAsync(file, terminal, notices, network, stop);
        }
    }

    private static async Task<Server> StartAsync(
        WatchedFile file, Terminal terminal, NetworkHistory network, CancellationToken stop)
    {
        var server = await Server.StartAsync(
            file.Running,
            services => services.AddLiveReload(file).AddServiceLog(terminal).AddSingleton(network)
                .AddHostedService<RouteWarmUp>()
                .AddHostedService<StartGarbage>(),
            stop);
        var status = $"Listening on {string.Join(" and ", server.Urls)}";
        new RunNotices(server.Services, terminal)
            .Say(LogLevel.Information, $"Keeping the history in {file.Running.Database}. {status}");
        Systemd.ReportReady(status, terminal);
        return server;
    }

    /// <summary>What has cut a node off from the others may well keep it from the database too, for a while.</summary>
    private static async Task<Server> RestartAsync(
        WatchedFile file, Terminal terminal, RunNotices notices, NetworkHistory network, CancellationToken stop)
    {
        for (string? told = null; ; await Task.Delay(RetryDelay, stop))
        {
            try
            {
                var saved = ConfigurationFile.Load(file.Path, file.Environment, new SystemAddressLookup()).Settings;
                return await StartAsync(file with { Running = saved ?? file.Running }, terminal, network, stop);
            }
            catch (Exception e) when (e is StorageException or ClusterException)
            {
                if (e.Message != told)
                {
                    notices.Say(LogLevel.Error, told = e.Message);
                }
            }
        }
    }
}
