using System.CommandLine;
using System.Text.Json;
using FleetManager.Hosting.Configuration;
using FleetManager.Serving;
using FleetManager.Simulator.Traffic;

namespace FleetManager.Cli.Demo;

/// <summary>
/// <c>demo</c>: the example line against simulated devices, over real sockets, in a scratch database.
/// </summary>
internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen, on loopback: the demo has no keys.",
            HelpName = "URL",
            DefaultValueFactory = _ => FleetSettings.DefaultUrl,
        };
        var command = new Command("demo", "Run an example line against simulated devices.") { urls };
        command.SetAction(async (arguments, stop) =>
        {
            var scratch = Directory.CreateTempSubdirectory("fleetmanager-demo-");
            try
            {
                return SettingsFor(arguments.GetRequiredValue(urls), scratch.FullName, terminal) is { } settings
                    ? await RunAsync(settings, terminal, stop)
                    : ExitCode.Usage;
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        });
        return command;
    }

    /// <summary>The environment is left out, so that a variable meant for a real line cannot reach the demo.</summary>
    private static FleetSettings? SettingsFor(string urls, string folder, Terminal terminal)
    {
        var file = new
        {
            Urls = urls,
            Fleet = new { Readers = new { } },
            Logging = new { LogLevel = new { Default = "Error" } },
        };
        var result = ConfigurationFile.Parse(JsonSerializer.Serialize(file), folder, new Dictionary<string, string>());
        return ConfigOption.SettingsOrReport(result, "--urls", terminal);
    }

    private static async Task<int> RunAsync(FleetSettings settings, Terminal terminal, CancellationToken stop)
    {
        var (plant, plan) = DemoLine.Start();
        await using (plant)
        {
            return await RunCommand.ServeAsync(
                settings with { Plan = plan },
                file: null,
                async server =>
                {
                    var line = new MovingLine(plant, plan.Routes);
                    var first = line.Moves().First(move => move.Station == plan.Routes[0].Stations[0]);
                    Welcome(terminal, server, plan.Readers.Count, first);
                    var view = new LineView(server, terminal);
                    await await Task.WhenAny(line.RunAsync(moved: null, stop), view.ShowAsync(stop));
                },
                stop);
        }
    }

    private static void Welcome(Terminal terminal, Server server, int readers, TagMove first)
    {
        var url = server.Urls[0];
        var where = url == FleetSettings.DefaultUrl ? "" : $" --url {url}";

        // Under `dotnet run` there is no `fleetmanager` on the path, and a second build would find its files in use.
        var program = File.Exists("src/FleetManager/FleetManager.csproj")
            ? "dotnet run --project src/FleetManager --no-build --"
            : "fleetmanager";
        terminal.Print($"{readers} simulated readers are running; Ctrl-C stops. Listening on {url}");
        terminal.Print("Try these in another terminal:");
        terminal.Print();
        terminal.Print($"  {program} status{where}");
        terminal.Print($"  {program} where {first.Tag}{where}");
        terminal.Print($"  {program} visits --station Press --from 5m{where}");
        terminal.Print($"  {program} tail{where}");
        terminal.Print($"  curl {url}/api/v1/stations");
        terminal.Print();
    }
}
