using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Dte104Ascii.Watching;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Dte104Ascii.Commands;

/// <summary>The commands that ask the unit one thing, and change nothing.</summary>
internal static class Inquiries
{
    public static async Step<JsonObject> Inputs(JobChannel channel, Job _)
    {
        if ((await channel.Ask(AsciiCommand.ReadInputs)).Frame.Flagged)
        {
            await channel.Turn();
        }

        return ((PinWatch)channel.Watch).Inputs is var (cq, iq)
            ? SharedCommands.InputsResult(cq, iq)
            : throw new JobException(
                FailureCode.Offline, $"Channel {channel.Number} cannot be read: {channel.Watch.Diagnosis.Detail}");
    }

    public static async Step<JsonObject> Diagnostics(JobChannel channel, Job _)
    {
        var reply = await channel.Ask(AsciiCommand.Diagnose);
        return Dte104Commands.DiagnosticsResult(new Diagnosis(reply.Frame.Codes()), channel.Watch.Diagnosis);
    }

    public static async Step<JsonObject> UnitSetup(JobChannel channel, Job _)
    {
        var reply = await channel.Ask(new Request(AsciiCommand.GetUnit, []));
        var fields = Describe(reply);
        fields["separator"] = reply.Payload[0] == AsciiLayout.NoSeparator
            ? Dte104AsciiModel.NoSeparator
            : $"{(char)reply.Payload[0]}";
        return fields;
    }

    public static async Step<JsonObject> ChannelSetup(JobChannel channel, Job _) =>
        Describe(await channel.Ask(AsciiCommand.GetChannel));

    private static JsonObject Describe(Reply reply)
    {
        var frame = reply.Frame;
        var fields = new JsonObject();
        foreach (var (index, field) in AsciiLayout.Of(frame.Command, Direction.Reply)!.Fields.Index())
        {
            if (field != AsciiField.Channel && field != AsciiField.Flag && field != AsciiField.Reserved)
            {
                fields[field.Key] = field.Kind switch
                {
                    FieldKind.Switch => frame[index] != 0,
                    FieldKind.Mode => JsonNamingPolicy.CamelCase.ConvertName($"{frame.Mode}"),
                    _ => (JsonNode)frame[index],
                };
            }
        }

        return fields;
    }
}
