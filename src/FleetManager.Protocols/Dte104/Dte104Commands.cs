using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Commands;
using static FleetManager.Protocols.Commands.CommandEffect;

namespace FleetManager.Protocols.Dte104;

/// <summary>The commands that a DTE104 has in both of its protocols, and their results.</summary>
internal static class Dte104Commands
{
    public static readonly CommandDefinition Output = StandardCommands.Output with { Check = CheckCurrent };

    public static readonly CommandDefinition Inputs = SharedCommands.Inputs with
    {
        Description = "Reads the inputs C/Qi and I/Q.",
        Modes = [ChannelMode.Input, ChannelMode.Output],
    };

    public static readonly CommandDefinition Diagnostics = new("diagnostics", Reads, "Reads a channel's codes.")
    {
        Modes = Enum.GetValues<ChannelMode>(),
    };

    /// <param name="standing">Tracking may have read, and so cleared, a code whose flag still stands.</param>
    public static JsonObject DiagnosticsResult(Diagnosis read, Diagnosis standing)
    {
        var codes = read.Codes.Union(standing.Codes);
        JsonArray list = [.. codes.Select(each => new JsonObject { ["code"] = each.Code, ["text"] = each.Text })];
        return new JsonObject { ["diagnostics"] = list };
    }

    private static Failure? CheckCurrent(Command command, DeviceSetup setup)
    {
        var channel = setup.Channel(command.Channel);
        var lacksCurrent = channel.Settings[Dte104Settings.HighCurrent] && !Dte104Settings.GivesHighCurrent(channel);
        return lacksCurrent && command.Arguments[StandardCommands.On]
            ? new Failure(
                FailureCode.InvalidRequest,
                $"Channel {command.Channel} has HighCurrent set, but only ports 3 and 4 give 1 A. Move the load there.")
            : null;
    }
}
