namespace FleetManager.Benchmark.Greed;

/// <summary>How many clients there are of each kind. The defaults reach every limit on work at once.</summary>
internal sealed record GreedyPlan
{
    /// <summary>For a line that has other work too. It leaves places for the clients that judge it.</summary>
    public static GreedyPlan Moderate { get; } = new()
    {
        ReadStreams = 4,
        UnreadStreams = 32,
        ReadExports = 1,
        UnreadExports = 6,
        Statistics = 2,
        Searches = 1,
        ReadPages = 1,
        UnreadPages = 4,
        StalledUploads = 2,
        Rest = TimeSpan.FromSeconds(2),
    };

    /// <summary>Streams from the start of the history, read as fast as they come.</summary>
    public int ReadStreams { get; init; } = 128;

    public int UnreadStreams { get; init; } = 128;

    public int ReadExports { get; init; } = 2;

    public int UnreadExports { get; init; } = 6;

    public int Statistics { get; init; } = 16;

    public int Searches { get; init; } = 8;

    /// <summary>Lists of the largest size.</summary>
    public int ReadPages { get; init; } = 16;

    public int UnreadPages { get; init; } = 128;

    /// <summary>Label imports that stop short of their end, and so never set a label.</summary>
    public int StalledUploads { get; init; } = 4;

    /// <summary>How long a client keeps one request open. The program should have dropped a slow one by then.</summary>
    public TimeSpan LongestRequest { get; init; } = TimeSpan.FromSeconds(45);

    /// <summary>Between two requests of one client.</summary>
    public TimeSpan Rest { get; init; } = TimeSpan.FromMilliseconds(100);
}
