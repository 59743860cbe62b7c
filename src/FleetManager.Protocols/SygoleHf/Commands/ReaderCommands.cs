using System.Text;
using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf.Commands;

/// <summary>Version, reset, inputs, outputs, and any request that the user spells out.</summary>
internal static class ReaderCommands
{
    public static readonly NumberSetting Number = new("number", 1, 1, 4, "Which output.");
    public static readonly HexSetting Code = new("code", 1, 1, "The command code.");
    public static readonly HexSetting Parameters = new("data", 0, SygoleFrame.LargestRequestData, "Its parameters.");

    /// <summary>For a request of which nothing is known.</summary>
    private static readonly TimeSpan UnknownWork = TimeSpan.FromMilliseconds(750);

    /// <summary>As text if it is text, and otherwise as its bytes' values with dots between them.</summary>
    public static string ShowVersion(byte[] data) =>
        data.AsSpan().TrimEnd(byte.MinValue) is [_, ..] text && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? Encoding.ASCII.GetString(text)
            : string.Join('.', data);

    public static async Step<JsonObject> GetVersion(Session session, Job _)
    {
        var data = await session.Demand(new Request(SygoleCommand.GetVersion));
        return new JsonObject { ["version"] = ShowVersion(data), ["raw"] = Convert.ToHexString(data) };
    }

    public static async Step<JsonObject> Reset(Session session, Job job)
    {
        var reply = await session.Ask(new Request(SygoleCommand.Reset) { Changes = job }) ?? throw new JobException(
            FailureCode.Timeout,
            "The reader did not answer, and may have restarted at once. Tracking resumes by itself.");
        session.DataOf(reply);
        return new JsonObject { ["reset"] = true };
    }

    public static async Step<JsonObject> SetOutput(Session session, Job job)
    {
        var (number, on) = (job.Arguments[Number], job.Arguments[StandardCommands.On]);
        await session.Demand(new Request(SygoleCommand.SetOutput, (byte)number, Convert.ToByte(on)) { Changes = job });
        return new JsonObject { ["on"] = on, ["number"] = number };
    }

    public static async Step<JsonObject> GetInputs(Session session, Job _)
    {
        var data = await session.Demand(new Request(SygoleCommand.ReadInputs));
        var inputs = InputWatch.Read([.. data])
            ?? throw Session.Misfit(data, "inputs are a count up to 8, and one byte");
        return SharedCommands.InputsResult(inputs);
    }

    public static async Step<JsonObject> Raw(Session session, Job job)
    {
        var expected = job.ExpectedTag();
        if (expected is not null)
        {
            await TagAccess.Choose(new BytePort(session, job), expected);
        }

        var request = new Request((SygoleCommand)job.Arguments[Code]![0], job.Arguments[Parameters] ?? [])
        {
            Work = UnknownWork,
            Changes = job,
            FollowsCheck = expected is not null,
        };
        return new JsonObject { ["data"] = Convert.ToHexString(await session.Demand(request)) };
    }
}
