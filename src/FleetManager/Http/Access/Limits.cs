using FleetManager.Http.Requests;

namespace FleetManager.Http.Access;

/// <summary>Work that holds memory or a thread for long, so that only so much of it may run at once.</summary>
internal enum Load
{
    Streams,
    Exports,
    Statistics,
    Searches,
    Imports,
}

/// <summary>What all clients together may ask for. docs/access.md states these figures.</summary>
internal sealed record Limits
{
    public int Streams { get; init; } = 256;

    public int Exports { get; init; } = 8;

    public int Statistics { get; init; } = 16;

    public int Searches { get; init; } = 8;

    public int Imports { get; init; } = 4;

    /// <summary>How long a stream waits for its client to take what it was sent.</summary>
    public TimeSpan SlowestClient { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long <c>/line?after</c> waits for an event.</summary>
    public TimeSpan LongestPoll { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a bypass in the demo waits for a part.</summary>
    public TimeSpan LongestBypass { get; init; } = TimeSpan.FromSeconds(20);

    public int MostOf(Load load) => load switch
    {
        Load.Streams => Streams,
        Load.Exports => Exports,
        Load.Statistics => Statistics,
        Load.Searches => Searches,
        _ => Imports,
    };
}

/// <summary>Marks a route whose requests count against one of the <see cref="Limits"/>.</summary>
internal sealed record CountsAs(Load Load);

/// <summary>Marks a route that takes a body of more than <see cref="JsonBody.MaxBytes"/>.</summary>
internal sealed record LargeBody(int MaxBytes);
