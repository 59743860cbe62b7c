using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.Dte104;

/// <summary>The settings of a DTE104, whichever of its protocols is spoken.</summary>
internal static class Dte104Settings
{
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
}
