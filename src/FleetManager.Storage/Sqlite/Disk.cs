using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FleetManager.Storage.Sqlite;

/// <summary>What moving a database's files safely needs, and .NET lacks.</summary>
public static class Disk
{
    private const int ReadOnly = 0;

    /// <summary>Only for a file that no other process uses, since closing it drops SQLite's locks on it.</summary>
    public static void SyncFile(string path)
    {
        // Elsewhere File.OpenHandle takes a lock, which on a Mac collides with SQLite's.
        using var file = OperatingSystem.IsWindows()
            ? File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite)
            : TryOpen(path) ?? throw new IOException($"Cannot sync {path}: {Marshal.GetLastPInvokeErrorMessage()}");
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Makes the names in a folder durable, where the system offers that.</summary>
    public static void SyncFolder(string path)
    {
        using var folder = OperatingSystem.IsWindows() ? null : TryOpen(path);
        if (folder is not null)
        {
            RandomAccess.FlushToDisk(folder);
        }
    }

    /// <summary>
    /// Whether a path is a place or lies within it, through any symbolic links. Case is ignored, as some disks do.
    /// </summary>
    public static bool IsAt(string path, string place) =>
        (Resolve(path) + Path.DirectorySeparatorChar)
            .StartsWith(Resolve(place) + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);

    /// <returns>0 if there is no such file.</returns>
    public static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>A path that is not taken, such as <c>fleet.db.replaced-20260302T140500Z</c>.</summary>
    public static string DatedPath(string stem, DateTimeOffset at, string extension = "")
    {
        var name = string.Create(CultureInfo.InvariantCulture, $"{stem}-{at.UtcDateTime:yyyyMMdd'T'HHmmss'Z'}");
        return Enumerable.InfiniteSequence(2, 1).Select(n => $"{name}-{n}{extension}").Prepend(name + extension)
            .First(path => !Path.Exists(path));
    }

    private static string Resolve(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static SafeFileHandle? TryOpen(string path) =>
        Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly) is >= 0 and var descriptor
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : null;

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
