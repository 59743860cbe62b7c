using FleetManager.Domain.Lines;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.Dte104;

/// <summary>The settings of a DTE104, whichever of its protocols is spoken.</summary>
internal static class Dte104Settings
{
    public static readonly NumberSetting ProbeMs = new(
        "ProbeMs", 1000, 50, 2000, "How often the unit is asked, since it is silent while nothing changes.");

    public static readonly NumberSetting InputPollMs = new(
        "InputPollMs", 50, 5, 1000, "How often each input or output channel is read. A shorter pulse may be missed.");

    public static readonly NumberSetting TimeoutMs = new(
        "TimeoutMs", 2000, 100, 30_000, "How long the unit may take over one request of a command.");

    public static readonly FlagSetting FailSafe = new(
        "FailSafe", false, "Whether outputs keep their state when the connection closes; otherwise they switch off.");

    public static readonly NumberSetting DeviceHoldMs = new(
        "DeviceHoldMs", 0, 0, 2550, "How long the unit itself goes on reporting a tag that has left.");

    public static readonly ChoiceSetting BlockSize = new(
        "BlockSize", "4", ["4", "8", "16", "32", "64", "128", "256"], "The bytes in one block of the tags' memory.");

    public static readonly NumberSetting BlockCount = new(
        "BlockCount", 256, 1, 256, "The blocks in the tags' memory.");

    public static readonly FlagSetting OverloadDetection = new(
        "OverloadDetection", true, "Whether the unit watches the port's supply (L+) for overload.");

    public static readonly FlagSetting OvercurrentDetection = new(
        "OvercurrentDetection", true, "Whether the unit watches the port's output (C/Qo) for overcurrent.");

    public static readonly FlagSetting HighCurrent = new(
        "HighCurrent", false, "Whether an output may give 1 A instead of 0.5 A; only on ports 3 and 4.");

    public static bool GivesHighCurrent(ChannelSetup channel) =>
        channel is { Mode: ChannelMode.Output, Number: 3 or 4 } && channel.Settings[HighCurrent];
}
