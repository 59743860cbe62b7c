namespace FleetManager.Simulator;

/// <summary>What a cable or an adapter does to the bytes on their way to the host.</summary>
[Flags]
public enum WireFaults
{
    None = 0,

    /// <summary>The host hears its own requests, as through a two-wire RS-485 adapter.</summary>
    Echo = 1,

    /// <summary>A few stray bytes come before each frame.</summary>
    Noise = 2,

    /// <summary>Each frame arrives in pieces, with pauses between them.</summary>
    SplitWrites = 4,

    /// <summary>Every fifth frame comes only just before the next, and so in another request's turn.</summary>
    Late = 8,

    /// <summary>Every fifth frame comes in the middle of the next, as when two readers speak at once.</summary>
    Interleaved = 16,

    /// <summary>Every seventh frame has one bit flipped.</summary>
    Corrupt = 32,
}
