namespace FleetManager.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>The command line or the configuration is wrong, so trying again will not help.</summary>
    public const int Usage = 2;
}
