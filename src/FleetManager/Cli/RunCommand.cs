using System.CommandLine;
using FleetManager.Hosting;
using FleetManager.Hosting.Configuration;
using FleetManager.Services;
using FleetManager.Serving;
using FleetManager.Storage;

namespace FleetManager.Cli;

/// <summary><c>run</c>: the main job.</summary>
internal static class RunCommand
{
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

            var path = Path.GetFullPath(arguments.GetRequiredValue(config));
            var file = new WatchedFile(path, terminal.Environment, settings);
            return await ExitCodeOfAsync(ServeAsync(settings, file, terminal, stop), stop);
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
        catch (Exception e) when (e is StorageException or ListenException)
        {
            throw new CommandException(e.Message);
        }
    }

    private static async Task<bool> ServeAsync(
        FleetSettings settings, WatchedFile file, Terminal terminal, CancellationToken stop)
    {
        await using var server = await Server.StartAsync(
            settings, services => services.AddLiveReload(file).AddServiceLog(terminal), stop);
        var status = $"Listening on {string.Join(" and ", server.Urls)}";
        terminal.Warn($"Keeping the history in {settings.Database}. {status}");
        Systemd.ReportReady(status, terminal);
        var wasTold = await server.RunUntilAsync(stop);
        Systemd.ReportStopping(terminal);
        return wasTold;
    }
}
