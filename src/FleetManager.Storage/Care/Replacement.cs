using System.Globalization;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Storage.Care;

/// <summary>
/// Replaces all of a database's files as one, under its lock. The new ones are prepared in a folder, and renaming that
/// folder decides it. Before then a crash has changed nothing; after it, whoever next takes the lock finishes the job.
/// </summary>
public sealed class Replacement(DatabaseFiles files)
{
    private readonly string _preparing = files.Journal.Path + ".restore-preparing";
    private readonly string _decided = files.Journal.Path + ".restore-decided";

    public bool IsUnfinished => Directory.Exists(_decided);

    public IEnumerable<string> Folders => [_preparing, _decided];

    /// <summary>Where to prepare the new files.</summary>
    public DatabaseFiles Begin()
    {
        Abandon();
        Directory.CreateDirectory(_preparing);
        return files.In(_preparing);
    }

    /// <summary>Removes what has been prepared, unless it is decided.</summary>
    public void Abandon()
    {
        if (Directory.Exists(_preparing))
        {
            foreach (var file in files.In(_preparing).All)
            {
                file.CloseIdleConnections();
            }

            Directory.Delete(_preparing, recursive: true);
        }
    }

    public void Decide()
    {
        foreach (var file in files.In(_preparing).All)
        {
            file.Seal();
        }

        Disk.SyncFolder(_preparing);
        Directory.Move(_preparing, _decided);
        Disk.SyncFolder(files.Folder);
    }

    /// <summary>
    /// Carries out what has been decided, if anything. It may be interrupted anywhere, and run again.
    /// </summary>
    /// <returns>The folder that now holds the replaced files, if there were any.</returns>
    public string? Finish()
    {
        if (!IsUnfinished)
        {
            return null;
        }

        var replaced = Directory.CreateDirectory(Path.Combine(_decided, "replaced")).FullName;
        foreach (var (fresh, old) in files.In(_decided).All.Zip(files.All).Where(pair => File.Exists(pair.First.Path)))
        {
            old.CloseIdleConnections();
            foreach (var part in old.Parts.Where(File.Exists))
            {
                File.Move(part, Path.Combine(replaced, Path.GetFileName(part)));
            }

            Disk.SyncFolder(replaced);
            File.Move(fresh.Path, old.Path);
        }

        var kept = Directory.EnumerateFileSystemEntries(replaced).Any() ? NameFor(replaced) : null;
        if (kept is not null)
        {
            Directory.Move(replaced, kept);
        }

        Disk.SyncFolder(files.Folder);
        Directory.Delete(_decided, recursive: true);
        return kept;
    }

    private string NameFor(string replaced)
    {
        var name = string.Create(
            CultureInfo.InvariantCulture,
            $"{files.Journal.Path}.replaced-{Directory.GetLastWriteTimeUtc(replaced):yyyyMMdd'T'HHmmss'Z'}");
        return Enumerable.InfiniteSequence(2, 1).Select(n => $"{name}-{n}").Prepend(name)
            .First(path => !Path.Exists(path));
    }
}
