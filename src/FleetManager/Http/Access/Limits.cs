using FleetManager.Http.Requests;

namespace FleetManager.Http.Access;

/// <summary>A kind of work, of which only so much may run at once.</summary>
internal enum Load
{
    /// <summary>All that is of no other kind.</summary>
    Requests,

    /// <summary>Answers from memory, which tell how the program is. Other requests must not crowd them out.</summary>
    Checks,
    Queries,
    Streams,
    Exports,
    Statistics,
    Searches,
    Imports,
}

/// <summary>What all clients together may ask for. docs/access.md states these figures.</summary>
internal sealed record Limits
{
    private const long Megabyte = 1024 * 1024;

    public int Requests { get; init; } = 512;

    public int Queries { get; init; } = 512;

    public int Streams { get; init; } = 256;

    public int Exports { get; init; } = 8;

    public int Statistics { get; init; } = 16;

    public int Searches { get; init; } = 8;

    public int Imports { get; init; } = 4;

    /// <summary>For answers that wait to be taken, and bodies that are still coming in.</summary>
    public long TransferBytes { get; init; } = 64 * Megabyte;

    /// <summary>For the imports that are being read or stored: the heap, less what the rest may need.</summary>
    public long ImportBytes { get; init; } =
        Math.Max(48 * Megabyte, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - (416 * Megabyte));

    /// <summary>How long a client may take over each piece of an answer or of its body.</summary>
    public TimeSpan SlowestClient { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The same, when another client needs the memory that it holds.</summary>
    public TimeSpan SlowestClientWhenFull { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How much of an export is held back on disk, to tell a client of HTTP/1.0 its length.</summary>
    public long LargestSpool { get; init; } = 256 * Megabyte;

    /// <summary>For how long. By default nginx waits 60 s for an answer to begin.</summary>
    public TimeSpan LongestSpool { get; init; } = TimeSpan.FromSeconds(25);

    /// <summary>What an upload must leave free in the temporary folder, whose disk may be the journal's.</summary>
    public long LeastFreeBesideUpload { get; init; } = 32 * Megabyte;

    /// <summary>How long <c>/line?after</c> waits for an event.</summary>
    public TimeSpan LongestPoll { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a bypass in the demo waits for a part.</summary>
    public TimeSpan LongestBypass { get; init; } = TimeSpan.FromSeconds(20);

    public int MostOf(Load load) => load switch
    {
        Load.Requests => Requests,
        Load.Queries => Queries,
        Load.Streams => Streams,
        Load.Exports => Exports,
        Load.Statistics => Statistics,
        Load.Searches => Searches,
        Load.Imports => Imports,

        // The limit on connections bounds them.
        _ => int.MaxValue,
    };
}

/// <summary>Marks a route, or a group, whose requests count against one of the <see cref="Limits"/>.</summary>
internal sealed record CountsAs(Load Load)
{
    public static Load Of(HttpContext http) => http.GetEndpoint()?.Metadata.GetMetadata<CountsAs>()?.Load ?? default;
}

/// <summary>Marks a route that takes a body of more than <see cref="JsonBody.MaxBytes"/>.</summary>
internal sealed record LargeBody(int MaxBytes);
