using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104Binary.Frames;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.StandardCommands;

namespace FleetManager.Protocols.Dte104Binary;

/// <summary>The commands of a port. A definition's modes decide which kind of port its script is given.</summary>
internal static class BinaryCommands
{
    private static readonly CommandDefinition Uid = new("uid", CommandEffect.Reads, "Asks for the UID of the tag.")
    {
        Arguments = [Argument.Optional(ExpectTag)],
    };

    private static readonly CommandDefinition Inputs = new("inputs", CommandEffect.Reads, "Reads the port's pins.")
    {
        Modes = [ChannelMode.Input, ChannelMode.Output],
    };

    private static readonly CommandDefinition Diagnostics =
        new("diagnostics", CommandEffect.Reads, "Reads the port's diagnostic codes.")
        {
            Modes = [ChannelMode.Rfid, ChannelMode.Input, ChannelMode.Output],
        };

    public static CommandTable<Port> Table { get; } = new()
    {
        { Read with { Check = CheckReach }, (port, job) => TagAccess.Read((HeadPort)port, job) },
        { Write with { Check = CheckReach }, (port, job) => TagAccess.Write((HeadPort)port, job) },
        { Output with { Check = CheckCurrent }, (port, job) => Switch(((PinPort)port).SwitchOutput, job) },
        { Antenna, (port, job) => Switch(((HeadPort)port).SwitchAntenna, job) },
        { Uid, (port, job) => ReadUid((HeadPort)port, job) },
        { Inputs, (port, _) => ReadInputs(port) },
        { Diagnostics, (port, _) => ReadDiagnostics(port) },
    };

    private static Failure? CheckReach(Command command, DeviceSetup setup) =>
        Dte104BinaryModel.TagBytes(setup.Channel(command.Channel)) is { } size and < BinaryFrame.AddressableBytes
            ? CheckRange(command, size, "that is the channel's BlockSize times its BlockCount")
            : CheckRange(command, BinaryFrame.AddressableBytes, "the unit's addresses have 16 bits");

    private static Failure? CheckCurrent(Command command, DeviceSetup setup) =>
        command.Arguments[On] && setup.Channel(command.Channel).Settings[Dte104BinaryModel.HighCurrent]
        && !PinPort.HasHighCurrent(command.Channel)
            ? new Failure(
                FailureCode.InvalidRequest,
                $"Channel {command.Channel} has HighCurrent set, but only ports 3 and 4 give 1 A. Move the load there.")
            : null;

    private static async Step<JsonObject> Switch(Func<Job, bool, Step> change, Job job)
    {
        await change(job, job.Arguments[On]);
        return new JsonObject { ["on"] = job.Arguments[On] };
    }

    private static async Step<JsonObject> ReadUid(HeadPort port, Job job) =>
        new() { ["tag"] = (await TagAccess.Choose(port, job.ExpectedTag())).Hex };

    private static async Step<JsonObject> ReadInputs(Port port)
    {
        // Reading the codes is the one request that such a port acknowledges, and so the way to a fresh sample.
        var pins = (await port.ReadCodes()).After.Pins;
        return new JsonObject
        {
            ["cq"] = pins.HasFlag(Pins.Cq),
            ["iq"] = pins.HasFlag(Pins.Iq),
            ["highCurrent"] = pins.HasFlag(Pins.HighCurrent),
            ["overload"] = pins.HasFlag(Pins.Overload),
        };
    }

    private static async Step<JsonObject> ReadDiagnostics(Port port)
    {
        var codes = (await port.ReadCodes()).Read.Codes;
        JsonArray list = [.. codes.Select(each => new JsonObject { ["code"] = each.Code, ["text"] = each.Text })];
        return new JsonObject { ["diagnostics"] = list };
    }
}
