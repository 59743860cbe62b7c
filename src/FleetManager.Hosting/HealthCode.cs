namespace FleetManager.Hosting;

/// <summary>The code of each <see cref="HealthProblem"/>. Users' alarms depend on them, so none may change.</summary>
public static class HealthCode
{
    public const string ReadersOffline = "readers-offline";
    public const string ChannelsDown = "channels-down";
    public const string OutputsFailing = "outputs-failing";

    public const string Starting = "starting";
    public const string JournalSlow = "journal-slow";
    public const string JournalStalled = "journal-stalled";
    public const string JournalLost = "journal-lost";
    public const string StandbyStalled = "standby-stalled";
    public const string WatermarkStalled = "watermark-stalled";
    public const string Overflow = "overflow";
    public const string SealingFailed = "sealing-failed";

    public const string HistoryBehind = "history-behind";
    public const string HistoryRebuilding = "history-rebuilding";
    public const string HistoryStalled = "history-stalled";

    public const string DiskLow = "disk-low";
    public const string DiskFilling = "disk-filling";
    public const string LogGrowing = "log-growing";
    public const string StateLost = "state-lost";
    public const string ClockUnset = "clock-unset";

    public const string ConfigurationInvalid = "configuration-invalid";
    public const string RestartNeeded = "restart-needed";

    public const string NotJoined = "not-joined";
    public const string NodesAway = "nodes-away";
    public const string NodesStalled = "nodes-stalled";
    public const string LineDiffers = "line-differs";
    public const string ClockSkew = "clock-skew";
    public const string UpgradeWaiting = "upgrade-waiting";
}
