using FleetManager.Storage.Sqlite;

namespace FleetManager.History.Care;

/// <summary>
/// A history in the system's temporary folder. One for a server is also built here and then copied, since a projection
/// that checks routes makes several round trips for each event.
/// </summary>
internal sealed class ScratchHistory : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleetmanager-history-");

    public ScratchHistory() => File = new DatabaseFiles(Path.Combine(_folder.FullName, "fleet.db")).History;

    public SqliteFile File { get; }

    public void Dispose()
    {
        File.CloseIdleConnections();
        _folder.Delete(recursive: true);
    }
}
