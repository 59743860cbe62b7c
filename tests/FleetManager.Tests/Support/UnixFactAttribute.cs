namespace FleetManager.Tests.Support;

/// <summary>A test that needs signals or a pseudo-terminal.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() =>
        Skip = OperatingSystem.IsWindows() ? "Windows has neither POSIX signals nor pseudo-terminals." : null;
}
