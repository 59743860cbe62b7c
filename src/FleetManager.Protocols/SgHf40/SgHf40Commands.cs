using System.Text;
using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.StandardCommands;

namespace FleetManager.Protocols.SgHf40;

internal static class SgHf40Commands
{
    /// <summary>1.2.</summary>
    private const int LargestTag = 1024;

    /// <summary>The texts that IO-Link gives the same ISDU index in every device. Most are optional.</summary>
    private static readonly (string Field, int Index)[] IdentityTexts =
        [("vendor", 16), ("product", 18), ("serialNumber", 21), ("hardware", 22), ("firmware", 23)];

    public static CommandTable<SgHf40Driver> Table { get; } = new()
    {
        { Read with { Check = CheckReach }, TagAccess.Read },
        { Write with { Check = CheckReach }, WriteTag },
        { Antenna, SwitchAntenna },
        {
            new("read-uid", CommandEffect.Reads, "Tells which tag is in the field now.")
            {
                Arguments = [Argument.Optional(ExpectTag)],
            },
            ReadUid
        },
        { new("reset", CommandEffect.Changes, "Resets the head. Its stored parameters stay."), Reset },
        { new("version", CommandEffect.Reads, "Tells the head's name and versions, as far as it has them."), Version },
    };

    private static Failure? CheckReach(Command command, DeviceSetup setup) =>
        CheckRange(command, LargestTag, "an SG-HF40 reaches no further, whatever the tag");

    private static async Step<JsonObject> WriteTag(SgHf40Driver head, Job job)
    {
        // Only a job reveals a second tag, or one that is too small. A read does so while nothing has been changed;
        // before a write of several pieces, TagAccess makes that read itself.
        var (offset, length) = RangeOf(job.Command);
        if (length <= head.Layout.LargestWrite)
        {
            await head.Read(await TagAccess.Choose(head, job.ExpectedTag()), offset + length - 1, 1);
        }

        return await TagAccess.Write(head, job);
    }

    private static async Step<JsonObject> ReadUid(SgHf40Driver head, Job job) =>
        new() { ["tag"] = (await TagAccess.Choose(head, job.ExpectedTag())).Hex };

    private static async Step<JsonObject> SwitchAntenna(SgHf40Driver head, Job job)
    {
        job.BeginChange();
        await head.SwitchAntenna(job.Arguments[On]);
        return new JsonObject { ["on"] = job.Arguments[On] };
    }

    private static async Step<JsonObject> Reset(SgHf40Driver head, Job job)
    {
        job.BeginChange();
        await head.Reset();
        return [];
    }

    private static async Step<JsonObject> Version(SgHf40Driver head, Job job)
    {
        var result = new JsonObject();
        foreach (var (field, index) in IdentityTexts)
        {
            try
            {
                result[field] = Encoding.UTF8.GetString(await head.Port.ReadParameter(index)).TrimEnd('\0', ' ');
            }
            catch (JobException)
            {
                result[field] = null;
            }

            // Parameters can be slow to come.
            await head.Track();
        }

        return result;
    }
}
