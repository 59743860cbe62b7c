namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>The status in a reply's header (11.2.2).</summary>
internal enum UnitStatus : uint
{
    /// <summary>As in every request, and in the reply printed in 13.4.</summary>
    None = 0,
    Ready = 0x0F000000,
    NotReady = 0x0F000001,
    AlreadyConfigured = 0x0F000101,
    UnknownFunction = 0x0F000102,
    InvalidParameters = 0x0F000200,
    ConfigurationFailed = 0x0F000201,
}

internal static class UnitStatusText
{
    public static bool IsGood(this UnitStatus status) => status is UnitStatus.Ready or UnitStatus.None;

    public static string Explain(this UnitStatus status) => $"{(uint)status:X8}: " + status switch
    {
        UnitStatus.None => "No status.",
        UnitStatus.Ready => "Ready.",
        UnitStatus.NotReady => "The unit has not accepted a configuration yet. Wait, then restart it.",
        UnitStatus.AlreadyConfigured => "The unit keeps an earlier configuration. Check for a second host.",
        UnitStatus.UnknownFunction => "The unit did not know a frame's function. Check the network in between.",
        UnitStatus.InvalidParameters => "The unit refused a parameter. Check the channels' modes and BlockSize.",
        UnitStatus.ConfigurationFailed => "The unit could not apply the configuration. Restart it.",
        _ => "An unlisted status. Restart the unit, or ask ifm about it.",
    };
}
