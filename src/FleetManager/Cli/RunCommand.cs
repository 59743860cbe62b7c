using System.CommandLine;
using FleetManager.Hosting;
using FleetManager.Hosting.Configuration;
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
            config.Load(arguments, terminal) is not { } settings
                ? ExitCode.Usage
                : await ServeAsync(
                    settings,
                    new WatchedFile(
                        Path.GetFullPath(arguments.GetRequiredValue(config)), terminal.Environment, settings),
                    server =>
                    {
                        terminal.Warn(
                            $"Keeping the history in {settings.DatabasePath}. "
                            + $"Listening on {string.Join(" and ", server.Urls)}");
                        return Task.CompletedTask;
                    },
                    stop));
        return command;
    }

    /// <summary>Runs a server until it is told to stop, with something else to do once it has started.</summary>
    public static async Task<int> ServeAsync(
        FleetSettings settings, WatchedFile? file, Func<Server, Task> meanwhile, CancellationToken stop)
    {
        try
        {
            await using var server = await Server.StartAsync(
                settings, file is null ? null : services => services.AddLiveReload(file), stop);
            await meanwhile(server);
            return await server.RunUntilAsync(stop) ? ExitCode.Done : ExitCode.Failed;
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
}
