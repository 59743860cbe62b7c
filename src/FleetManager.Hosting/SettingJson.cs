using System.Globalization;
using System.Text.Json.Nodes;
using FleetManager.Protocols.Settings;

namespace FleetManager.Hosting;

public static class SettingJson
{
    /// <summary>A value in its setting's standard spelling, as JSON of the kind that the setting has.</summary>
    public static JsonNode? ToJson(this Setting setting, string value) => setting switch
    {
        NumberSetting => int.Parse(value, CultureInfo.InvariantCulture),
        FlagSetting => bool.Parse(value),
        _ => value,
    };
}
