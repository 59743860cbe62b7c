using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Binary.Frames;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.StandardCommands;

namespace FleetManager.Protocols.Dte104Binary;

/// <summary>The commands of a port. A definition's modes decide which kind of port its script is given.</summary>
internal static class BinaryCommands
{
    public static CommandTable<Port> Table { get; } = new()
    {
        { Read with { Check = CheckReach }, (port, job) => TagAccess.Read((HeadPort)port, job) },
        { Write with { Check = CheckReach }, (port, job) => TagAccess.Write((HeadPort)port, job) },
        { Dte104Commands.Output, (port, job) => Switch(((PinPort)port).SwitchOutput, job) },
        { Antenna, (port, job) => Switch(((HeadPort)port).SwitchAntenna, job) },
        { SharedCommands.ReadUid, (port, job) => SharedCommands.UidOf((HeadPort)port, job) },
        { Dte104Commands.Inputs, (port, _) => ReadInputs((PinPort)port) },
        { Dte104Commands.Diagnostics, (port, _) => ReadDiagnostics(port) },
    };

    private static Failure? CheckReach(Command command, DeviceSetup setup) =>
        Dte104BinaryModel.TagBytes(setup.Channel(command.Channel)) is { } size and < BinaryFrame.AddressableBytes
            ? CheckRange(command, size, "that is the channel's BlockSize times its BlockCount")
            : CheckRange(command, BinaryFrame.AddressableBytes, "the unit's addresses have 16 bits");

    private static async Step<JsonObject> Switch(Func<Job, bool, Step> change, Job job)
    {
        await change(job, job.Arguments[On]);
        return new JsonObject { ["on"] = job.Arguments[On] };
    }

    private static async Step<JsonObject> ReadInputs(PinPort port)
    {
        var pins = await port.ReadPins();
        var result = SharedCommands.InputsResult(pins.HasFlag(Pins.Cq), pins.HasFlag(Pins.Iq));
        result["highCurrent"] = pins.HasFlag(Pins.HighCurrent);
        result["overload"] = pins.HasFlag(Pins.Overload);
        return result;
    }

    private static async Step<JsonObject> ReadDiagnostics(Port port) =>
        Dte104Commands.DiagnosticsResult((await port.ReadCodes()).Read, port.Codes.Diagnosis);
}
