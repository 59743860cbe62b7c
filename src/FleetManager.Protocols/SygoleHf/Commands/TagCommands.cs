using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;
using FleetManager.Protocols.SygoleHf.Frames;
using static FleetManager.Protocols.Commands.StandardCommands;

namespace FleetManager.Protocols.SygoleHf.Commands;

/// <summary>The commands that reach a tag (chapter 3), beyond the standard read and write.</summary>
internal static class TagCommands
{
    public static readonly NumberSetting First = new("first", 0, 0, BlockPort.Blocks - 1, "The first block.");
    public static readonly NumberSetting Count = new("count", 1, 1, BlockPort.Blocks, "How many blocks.");
    public static readonly HexSetting Value = new("value", 1, 1, "The byte to fill with; 00 if left out.");

    private const int SecurityPerRequest = 32;
    private const byte LockedBit = 0x01;

    public static Failure? CheckReach(Command command, DeviceSetup _) =>
        CheckRange(command, BytePort.Reach, "the reader's addresses have 15 bits");

    public static Failure? CheckBlocks(Command command, DeviceSetup setup)
    {
        var (size, first) = (Session.BlockSizeOf(setup), command.Arguments[First]);
        var bytes = command.Arguments[Data]?.Length ?? command.Arguments[Count] * size;
        var fault = bytes % size != 0 ? $"{bytes} bytes are no whole blocks of {size}. Use write, or check BlockSize."
            : first + (bytes / size) > BlockPort.Blocks ? $"Block numbers end at {BlockPort.Blocks - 1}. Ask for fewer."
            : null;
        return fault is null ? null : new Failure(FailureCode.InvalidRequest, fault);
    }

    public static Step<JsonObject> ReadBlocks(Session session, Job job) =>
        TagAccess.Read(
            new BlockPort(session, job),
            job,
            job.Arguments[First] * session.BlockSize,
            job.Arguments[Count] * session.BlockSize);

    public static async Step<JsonObject> WriteBlocks(Session session, Job job)
    {
        var (port, offset) = (new BlockPort(session, job), job.Arguments[First] * session.BlockSize);
        var tag = await TagAccess.Choose(port, job.ExpectedTag());

        // With a wrong block size the data would land elsewhere. The length of one block, read first, shows it.
        await port.Read(tag, offset, session.BlockSize);
        return await TagAccess.Write(port, job, offset, job.Arguments[Data]!, tag);
    }

    public static Step<JsonObject> Erase(Session session, Job job)
    {
        byte[] run = [.. Enumerable.Repeat(job.Arguments[Value]?[0] ?? byte.MinValue, job.Arguments[Length])];
        return TagAccess.Write(new ErasePort(session, job), job, job.Arguments[Offset], run, job.ExpectedTag());
    }

    public static async Step<JsonObject> GetSystemInformation(Session session, Job job)
    {
        var port = new BytePort(session, job);
        var tag = await TagAccess.Choose(port, job.ExpectedTag());
        var data = await port.Read(tag, new Request(SygoleCommand.GetSystemInformation), SystemInformation.Bytes);
        var information = new SystemInformation(data);
        TagAccess.Choose([information.Tag], tag, canAim: false);
        return information.ToJson();
    }

    public static async Step<JsonObject> GetBlockSecurity(Session session, Job job)
    {
        var port = new BytePort(session, job);
        var tag = await TagAccess.Choose(port, job.ExpectedTag());
        var (states, locked) = (new List<byte>(), new JsonArray());
        foreach (var blocks in Enumerable.Range(job.Arguments[First], job.Arguments[Count]).Chunk(SecurityPerRequest))
        {
            var request = new Request(SygoleCommand.GetBlockSecurity, checked((byte)blocks[0]), (byte)blocks.Length);
            states.AddRange(await port.Read(tag, request, blocks.Length));
            await TagAccess.Choose(port, tag);
        }

        foreach (var (index, _) in states.Index().Where(block => (block.Item & LockedBit) != 0))
        {
            locked.Add(job.Arguments[First] + index);
        }

        return new JsonObject { ["tag"] = tag.Hex, ["locked"] = locked, ["raw"] = Convert.ToHexString([.. states]) };
    }
}
