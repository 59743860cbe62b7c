using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.Commands;

public enum CommandEffect
{
    /// <summary>It leaves tag and device as they were, and is not journaled.</summary>
    Reads,

    /// <summary>It is journaled before it is sent.</summary>
    Changes,

    /// <summary>It is hard or impossible to undo, so it also needs an explicit confirmation.</summary>
    Destroys,
}

/// <summary>A command that a model takes, described as data for the API, the command line and the journal.</summary>
/// <param name="Name">In kebab-case.</param>
public sealed record CommandDefinition(string Name, CommandEffect Effect, string Description)
{
    /// <summary>Keys are in camelCase. <c>channel</c> and <c>confirm</c> are taken.</summary>
    public IReadOnlyList<Argument> Arguments { get; init; } = [];

    /// <summary>The channels that it can be aimed at.</summary>
    public IReadOnlyList<ChannelMode> Modes { get; init; } = [ChannelMode.Rfid];

    /// <summary>Finds the faults that can be known without asking the device. Nothing is sent after one.</summary>
    public Func<Command, DeviceSetup, Failure?> Check { get; init; } = (_, _) => null;
}

/// <param name="IsSecret">Kept out of the journal, and the wire trace is masked while the command runs.</param>
public sealed record Argument(Setting Setting, bool IsRequired = false, bool IsSecret = false)
{
    public static Argument Required(Setting setting) => new(setting, IsRequired: true);

    public static Argument Optional(Setting setting) => new(setting);
}

/// <summary>One use of a command, with arguments that have been checked against its definition.</summary>
public sealed record Command(string Name, int Channel, SettingValues Arguments = default);
