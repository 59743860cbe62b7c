using FleetManager.Storage.Growth;

namespace FleetManager.History.Projecting;

public static class HistorySize
{
    /// <summary>For SQLite. It reads as a query does, so it never meets a file that is being replaced.</summary>
    /// <exception cref="Storage.StorageException">The history is being rebuilt.</exception>
    public static FileUse MeasureHistory(this Projection projection) => projection.History.Read(FileUse.Of);
}
