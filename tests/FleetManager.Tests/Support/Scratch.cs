namespace FleetManager.Tests.Support;

/// <summary>A folder that lasts as long as one test.</summary>
internal sealed class Scratch : IDisposable
{
    private const string Memory = "/dev/shm";
    private const long RoomNeeded = 8L << 30;

    /// <summary>In memory a sync costs nothing, and a killed program still leaves what it has written.</summary>
    private static readonly bool FitsInMemory =
        Directory.Exists(Memory) && new DriveInfo(Memory).AvailableFreeSpace >= RoomNeeded;

    private readonly DirectoryInfo _folder = OperatingSystem.IsLinux() && FitsInMemory
        ? Directory.CreateDirectory(
            $"{Memory}/fleet-test-{Guid.NewGuid():N}",
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)
        : Directory.CreateTempSubdirectory("fleet-test-");

    public string Folder => _folder.FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => _folder.Delete(recursive: true);
}
