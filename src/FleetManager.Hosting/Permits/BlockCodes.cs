namespace FleetManager.Hosting.Permits;

/// <summary>What a station sees, as its register has it.</summary>
internal enum BlockPresence
{
    Blind = 0,
    Empty = 1,
    Occupied = 2,
}

/// <summary>What a PLC asks or tells, as it writes it.</summary>
internal enum BlockQuestion
{
    MayI = 1,
    Passed = 2,
    Failed = 3,
}

/// <summary>What it is answered.</summary>
internal enum BlockAnswer
{
    None = 0,
    Allowed = 1,

    /// <summary>Also a result that has failed to be stored.</summary>
    Refused = 2,
    Stored = 3,
}
