namespace FleetManager.Domain.Tracking;

/// <summary>Why a channel could not see. The numbers are stored in the journal.</summary>
public enum GapReason
{
    Unreachable = 0,
    NoHead = 1,
    DeviceFault = 2,
    AntennaOff = 3,
    Disabled = 4,
    Overflow = 5,

    /// <summary>The program was not running.</summary>
    Stopped = 6,
}
