namespace FleetManager.Http.Transfers;

/// <summary>Room on disk for one request. Nothing is left of it, even if the program is killed.</summary>
internal static class TemporaryFile
{
    /// <summary>The journal may be on the same disk.</summary>
    private const long LeastFreeBytes = 256L * 1024 * 1024;

    public static long FreeBytes => new DriveInfo(Path.GetTempPath()).AvailableFreeSpace;

    /// <summary>Whether there is room to spare, for a file that could be done without.</summary>
    public static bool HasRoom => FreeBytes > LeastFreeBytes;

    public static FileStream Create()
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        options.BufferSize = 0;
        var path = Path.Combine(Path.GetTempPath(), $"fleetmanager-{Guid.NewGuid():N}");
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }

    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;
}
