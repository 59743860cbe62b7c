using System.Globalization;
using FleetManager.Domain.Lines;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Tests.Protocols;

namespace FleetManager.Tests.Fuzz;

/// <summary>Valid set-ups and commands for any model, drawn from what the model says of itself.</summary>
internal static class Choices
{
    private static readonly string[] Texts =
        ["1", "20", "1,2", "4,7,10", "127.0.0.1", "02:00:00:00:00:01", "AB", "ABCD"];

    public static DeviceSetup Setup(this Mutator random, ReaderModel model)
    {
        // The last channels take the modes other than RFID. A bus id would name a reader that is not there.
        var modes = Enumerable.Repeat(ChannelMode.Rfid, model.Channels)
            .Concat(model.Modes.Where(mode => mode != ChannelMode.Rfid).Take(model.Channels - 1))
            .TakeLast(model.Channels);
        return new DeviceSetup(
            Switches(model.ReaderSettings),
            [.. modes.Select((mode, index) => new ChannelSetup(index + 1, Switches(model.ChannelSettings), mode))]);

        SettingValues Switches(IEnumerable<Setting> settings) =>
            random.Values(settings.Where(setting => setting is FlagSetting or ChoiceSetting && random.OneIn(4)));
    }

    /// <summary>The command with arguments that pass its check, and a set-up in which they do.</summary>
    public static (DeviceSetup Setup, Command Command) Use(
        this Mutator random, ReaderModel model, CommandDefinition definition)
    {
        while (true)
        {
            var setup = random.Setup(model);
            var channel = setup.Channels.First(each => definition.Modes.Contains(each.Mode));
            var command = new Command(definition.Name, channel.Number, random.Arguments(definition));
            if (definition.Check(command, setup) is null)
            {
                return (setup, command);
            }
        }
    }

    public static SettingValues Arguments(this Mutator random, CommandDefinition definition) => random.Values(
        definition.Arguments.Where(each => each.IsRequired || random.OneIn(4)).Select(each => each.Setting));

    private static SettingValues Values(this Mutator random, IEnumerable<Setting> settings) =>
        settings.Aggregate(default(SettingValues), (values, setting) => values.With(setting, random.Value(setting)));

    private static string Value(this Mutator random, Setting setting) => setting switch
    {
        NumberSetting number => random.Small(number.Min, number.Max).ToString(CultureInfo.InvariantCulture),
        FlagSetting => random.Pick("true", "false"),
        ChoiceSetting choice => random.Pick(choice.Choices),
        HexSetting hex => Convert.ToHexString(random.Bytes(count: random.Small(hex.MinBytes, hex.MaxBytes))),
        _ => Texts.Where(text => setting.Normalize(text) is not null).ToList() is [_, ..] fitting
            ? random.Pick<string>(fitting)
            : throw new InvalidOperationException($"Add a sample of '{setting.Key}': {setting.Expected}."),
    };

    private static int Small(this Mutator random, int min, int max) =>
        (int)Math.Min(max, (long)min + random.Next(random.Pick(1, 8, 80)));
}
