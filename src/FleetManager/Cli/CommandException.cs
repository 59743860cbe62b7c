namespace FleetManager.Cli;

/// <summary>Ends a command with a message, which names the cause and a remedy, and with no stack trace.</summary>
internal sealed class CommandException(string message, int exitCode = ExitCode.Failed) : Exception(message)
{
    public int Code { get; } = exitCode;

    /// <summary>Whether the cause may pass by itself, as when an instance is restarting.</summary>
    public bool MayPass { get; init; }
}
