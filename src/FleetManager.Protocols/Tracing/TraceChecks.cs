using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.Tracing;

/// <summary>
/// A driver trusts its set-up and its commands, since the configuration and the API have checked them. Those in a
/// trace may have been edited.
/// </summary>
internal static class TraceChecks
{
    /// <exception cref="FormatException">No configuration could have given it.</exception>
    public static void Check(ReaderModel model, DeviceSetup setup)
    {
        Check(setup.Settings, model.ReaderSettings);
        Require(setup.Channels.Count > 0, "it names no channel");
        Require(setup.Channels.CountBy(each => each.Number).All(each => each.Value == 1), "it names a channel twice");
        foreach (var (number, settings, mode) in setup.Channels)
        {
            Require(
                number >= 1 && number <= model.Channels && model.Modes.Contains(mode),
                $"a {model.Name} has no channel {number} in the mode {mode}");
            Check(settings, model.ChannelSettings);
        }
    }

    /// <exception cref="FormatException">The API would have refused it.</exception>
    public static void Check(ReaderModel model, DeviceSetup setup, Command command)
    {
        var definition = model.Commands.FirstOrDefault(each => each.Name == command.Name)
            ?? throw new FormatException($"a {model.Name} has no command '{command.Name}'");
        Require(
            setup.Channels.Any(each => each.Number == command.Channel && definition.Modes.Contains(each.Mode)),
            $"the connection has no channel {command.Channel} that takes '{command.Name}'");
        Check(command.Arguments, [.. definition.Arguments.Select(argument => argument.Setting)]);
        foreach (var (setting, isRequired, _) in definition.Arguments)
        {
            Require(!isRequired || command.Arguments.Has(setting), $"'{setting.Key}' is missing");
        }

        if (definition.Check(command, setup) is { } refusal)
        {
            throw new FormatException(refusal.Detail);
        }
    }

    private static void Check(SettingValues values, IReadOnlyList<Setting> known)
    {
        foreach (var (key, value) in values.Given)
        {
            var setting = known.FirstOrDefault(each => each.Key == key)
                ?? throw new FormatException($"'{key}' is unknown");
            Require(setting.Normalize(value) == value, $"{key}: expected {setting.Expected}");
        }
    }

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new FormatException(complaint);
        }
    }
}
