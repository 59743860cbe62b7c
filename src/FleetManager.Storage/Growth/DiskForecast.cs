namespace FleetManager.Storage.Growth;

/// <summary>When the disk will be full, if the files go on growing as they have.</summary>
public sealed record DiskForecast(GrowthRate Rate, FileUse Journal, FileUse History)
{
    /// <summary>Each file first fills its own free pages, and only then takes from the disk.</summary>
    /// <param name="freeBytes">On the disk.</param>
    /// <returns>Whole days, rounded down.</returns>
    public long DaysLeft(long freeBytes)
    {
        // By the time the disk is full one of the files has taken from it, or both have: whichever comes soonest.
        double[] days =
        [
            Lasts(freeBytes + Journal.FreeBytes, Rate.Journal),
            Lasts(freeBytes + History.FreeBytes, Rate.History),
            Lasts(freeBytes + Journal.FreeBytes + History.FreeBytes, Rate.Total),
        ];
        return (long)days.Min();
    }

    private static double Lasts(long bytes, double perDay) => perDay > 0 ? bytes / perDay : double.PositiveInfinity;
}
