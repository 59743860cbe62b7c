using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;
using FleetManager.Links;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Actors;

/// <summary>
/// The readers to run and the routes between their stations, already checked. Plans are equal by value.
/// </summary>
public sealed record FleetPlan(string Name, ValueList<ReaderPlan> Readers, ValueList<Route> Routes)
{
    public PartSetup Parts { get; init; } = PartSetup.None;

    /// <summary>The stations that have a <c>Permit</c> section. Any other can be asked too.</summary>
    public ValueList<PermitStation> Permits { get; init; }

    /// <inheritdoc cref="Line.TimeZone"/>
    public string? TimeZone { get; init; }

    /// <inheritdoc cref="Line.Shifts"/>
    public ValueList<WorkShift> Shifts { get; init; }

    /// <inheritdoc cref="Line.DecodesGs1"/>
    public bool DecodesGs1 { get; init; } = true;

    public Line ToLine() => new(Name, [.. Readers.SelectMany(reader => reader.Assignments)], Routes)
    {
        Rules = RuleSet.Parts,
        Parts = Parts,
        TimeZone = TimeZone,
        Shifts = Shifts,
        DecodesGs1 = DecodesGs1,
    };
}

/// <param name="Channels">The configured channels, by rising number.</param>
public sealed record ReaderPlan(string Name, ReaderModel Model, LinkAddress Address, ValueList<ChannelPlan> Channels)
{
    /// <summary>False lets go of the device, and records a gap.</summary>
    public bool Enabled { get; init; } = true;

    /// <summary>The one node that may run it, in lower case. Null if any may, or if there is no cluster.</summary>
    public string? Node { get; init; }

    /// <summary>Equal for the readers of one link. Two nodes may each have a serial port of one name.</summary>
    public string LinkKey => Node is null ? Address.Key : $"{Node}@{Address.Key}";

    /// <summary>Values for the model's <see cref="ReaderModel.ReaderSettings"/>.</summary>
    public SettingValues Settings { get; init; }

    /// <summary>Its number among the readers at its address, if the model has one.</summary>
    public int? Unit => Model.Unit is { } unit ? Settings[unit] : null;

    /// <summary>How long it may go between two looks at a channel while all is well.</summary>
    public TimeSpan LookInterval => TimeSpan.FromMilliseconds(
        Model.ReaderSettings.OfType<NumberSetting>().Where(setting => setting.Key is "ProbeMs" or "PollMs")
            .Select(setting => Settings[setting]).DefaultIfEmpty().Max());

    public IEnumerable<StationAssignment> Assignments => Channels.Select(AssignmentOf);

    /// <summary>Those that see tags.</summary>
    public IEnumerable<StationAssignment> TagAssignments =>
        Channels.Where(channel => channel.Mode == ChannelMode.Rfid).Select(AssignmentOf);

    /// <summary>The inputs and outputs that serve a station.</summary>
    public IEnumerable<ChannelId> DigitalChannels => Assignments.Except(TagAssignments)
        .Where(assignment => assignment.Station is not null).Select(assignment => assignment.Channel);

    internal StationAssignment AssignmentOf(ChannelPlan channel) =>
        new(new ChannelId(Name, channel.Number), channel.Station);

    public DeviceSetup ToSetup() =>
        new(Settings, [.. Channels.Select(channel => new ChannelSetup(channel.Number, channel.Settings, channel.Mode))])
        {
            DialsIn = Address is ListenAddress,
        };
}

/// <param name="Hold">How long a tag may go unseen and still be on the same visit.</param>
public sealed record ChannelPlan(int Number, string? Station, TimeSpan Hold)
{
    public ChannelMode Mode { get; init; }

    /// <summary>Upper-case hex prefixes of the tags that it is meant to see; empty for every tag.</summary>
    public ValueList<string> TagPrefixes { get; init; }

    public MemoryRange? ReadOnArrival { get; init; }

    /// <summary>Values for the model's <see cref="ReaderModel.ChannelSettings"/>.</summary>
    public SettingValues Settings { get; init; }
}

/// <summary>Bytes of a tag's user memory.</summary>
public sealed record MemoryRange(int Offset, int Length)
{
    public Command ToCommand(int channel) => new(
        StandardCommands.Read.Name,
        channel,
        default(SettingValues).With(StandardCommands.Offset, $"{Offset}").With(StandardCommands.Length, $"{Length}"));
}
