using System.CommandLine;

namespace FleetManager.Cli.Maintenance;

/// <summary><c>db</c>: the commands that work on the database itself, and need no running line.</summary>
internal static class DbCommand
{
    public static Command Create(Terminal terminal) => new("db", "Back up, restore, seal, verify or move the data.")
    {
        new BackupCommand(terminal),
        new RestoreCommand(terminal),
        new RebuildCommand(terminal),
        new VerifyCommand(terminal),
        new SealCommand(terminal),
        new MendCommand(terminal),
        new MigrateCommand(terminal),
        new RenewCommand(terminal),
    };
}
