using FleetManager.Storage.Sqlite;

namespace FleetManager.Storage.Copying;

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
            file.MakeWhole();
        }

        Disk.SyncFolder(_preparing);
        Directory.Move(_preparing, _decided);
        Disk.SyncFolder(files.Folder);
    }

    /// <summary>
    /// Carries out what has been decided, if anything. It may be interrupted anywhere, and run again.
    /// </summary>
    /// <returns>The folder that now holds the replaced files, if there were any.</returns>
    /// <exception cref="StorageException">An old file is held. If possible, the decision is taken back.</exception>
    public string? Finish()
    {
        if (!IsUnfinished)
        {
            return null;
        }

        var replaced = Directory.CreateDirectory(Path.Combine(_decided, "replaced")).FullName;
        var moves = files.In(_decided).All.Zip(files.All, files.In(replaced).All)
            .Select(each => new Move(each.First, each.Second, each.Third))
            .Where(move => !move.Fresh.HasGone)
            .ToList();
        ClearPlaces(moves);
        Disk.SyncFolder(replaced);
        moves.ForEach(move => move.Fresh.MoveTo(move.Place));

        var kept = Directory.EnumerateFileSystemEntries(replaced).Any()
            ? Disk.DatedPath($"{files.Journal.Path}.replaced", Directory.GetLastWriteTimeUtc(replaced))
            : null;
        if (kept is not null)
        {
            Directory.Move(replaced, kept);
        }

        Disk.SyncFolder(files.Folder);
        Directory.Delete(_decided, recursive: true);
        return kept;
    }

    /// <summary>All the old files go before any new one comes, so that there is a way back if one is held.</summary>
    private void ClearPlaces(List<Move> moves)
    {
        foreach (var move in moves)
        {
            try
            {
                move.Place.MoveTo(move.Aside);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                var canGoBack = moves.Count == files.All.Count();
                if (canGoBack)
                {
                    TakeBack(moves);
                }

                throw new StorageException(
                    $"Cannot move {move.Place.Path} away: {e.Message} Close any program that has it open, and "
                    + (canGoBack ? "restore again. Nothing was changed." : "start again, which finishes the restore."),
                    e);
            }
        }
    }

    private void TakeBack(List<Move> moves)
    {
        moves.ForEach(move => move.Aside.MoveTo(move.Place));
        Disk.SyncFolder(files.Folder);
        Directory.Move(_decided, _preparing);
        Abandon();
    }

    /// <summary>The fresh file comes to the place, and what is there goes aside.</summary>
    private sealed record Move(SqliteFile Fresh, SqliteFile Place, SqliteFile Aside);
}
