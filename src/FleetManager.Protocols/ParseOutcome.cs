namespace FleetManager.Protocols;

/// <summary>What some bytes begin with.</summary>
internal enum ParseOutcome
{
    Valid,

    /// <summary>The start of what may yet become a frame.</summary>
    NeedMore,

    /// <summary>No frame, whatever follows.</summary>
    Invalid,
}
