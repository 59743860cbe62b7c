using System.CommandLine;

namespace FleetManager.Cli.Care;

/// <summary><c>db</c>: the commands that work on the database's files, and need no server.</summary>
internal static class DbCommand
{
    public static Command Create(Terminal terminal) => new("db", "Back up, restore, rebuild or verify the database.")
    {
        new BackupCommand(terminal),
        new RestoreCommand(terminal),
        new RebuildCommand(terminal),
        new VerifyCommand(terminal),
    };
}
