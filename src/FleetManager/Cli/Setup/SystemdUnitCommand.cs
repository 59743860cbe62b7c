using System.CommandLine;

namespace FleetManager.Cli.Setup;

/// <summary><c>systemd-unit</c>: prints the unit file.</summary>
internal static class SystemdUnitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("systemd-unit", "Print the unit file that runs the line as a systemd service.");
        command.SetAction(_ => terminal.Out.Write(Template.SystemdUnit));
        return command;
    }
}
