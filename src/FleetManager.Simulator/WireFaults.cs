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
}
