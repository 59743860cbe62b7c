using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Schema;

/// <summary>A key that a section takes.</summary>
/// <param name="Description">What an editor shows for it.</param>
internal sealed record Field(string Key, Shape Value, string Description)
{
    public bool IsRequired { get; init; }

    public static Field Of(Setting setting) => new(setting.Key, new SettingShape(setting), setting.Description);

    /// <summary>For a number that means something else when it is left out, such as no limit.</summary>
    public static Field WithoutDefault(NumberSetting setting) =>
        new(setting.Key, new NumberShape(setting.Min, setting.Max, IsWhole: true), setting.Description);
}
