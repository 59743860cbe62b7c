using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.Argument;
using static FleetManager.Protocols.Commands.StandardCommands;
using static FleetManager.Protocols.IutF191Expert.Commands.ExpertArguments;

namespace FleetManager.Protocols.IutF191Expert.Commands;

/// <summary>#SU, LO and KI. None can be undone, so each needs its tag named, and alone in the field.</summary>
internal static class IdentityCommands
{
    private const string Bits = "bits";

    private static readonly HexSetting Epc = new("epc", TagId.MinBytes, TagId.MaxBytes, "The new id, in whole words.");
    private static readonly FlagSetting Uii = new("uii", false, "Whether the id is an ISO UII, and no GS1 EPC.");
    private static readonly HexSetting Password = new("password", 4, 4, "The password that the tag holds for this.");
    private static readonly HexSetting Payload = new("payload", 3, 3, "The 20 mask and action bits, as they are sent.");

    private static readonly ChoiceSetting MaskUnit = new(
        "maskUnit", Bits, [Bits, "bytes"], "What the mask's length counts. The manual does not say.");

    private static readonly Argument Secret = new(Password, IsRequired: true, IsSecret: true);

    public static CommandTable<Session> Table { get; } = new()
    {
        {
            new("write-epc", CommandEffect.Destroys, "Gives a tag a new id.")
            {
                Arguments = [Required(ExpectTag), Required(Epc), Optional(Uii)],
                Check = (command, _) => command.Arguments[Epc]!.Length % TagPort.WordBytes == 0
                    ? null
                    : Invalid("An EPC has an even number of bytes."),
            },
            WriteEpc
        },
        {
            new("lock", CommandEffect.Destroys, "Locks or unlocks a tag's memories, given its access password.")
            {
                Arguments = [Required(ExpectTag), Secret, Required(Payload), Optional(MaskUnit)],
                Check = CheckPassword,
            },
            (session, job) => ChangeAlone(session, job, epc =>
                Request.Lock(MaskLength(job, epc), epc, job.Arguments[Password]!, job.Arguments[Payload]!))
        },
        {
            new("kill", CommandEffect.Destroys, "Silences a tag for ever, given its kill password.")
            {
                Arguments = [Required(ExpectTag), Secret, Optional(MaskUnit)],
                Check = CheckPassword,
            },
            (session, job) => ChangeAlone(session, job, epc =>
                Request.Kill(MaskLength(job, epc), epc, job.Arguments[Password]!))
        },
    };

    private static Failure? CheckPassword(Command command, DeviceSetup _) =>
        command.Arguments[Password]!.All(one => one == 0)
            ? Invalid("The head takes no password of zero. Give the tag one first, with write-bank.")
            : null;

    private static int MaskLength(Job job, byte[] epc) => job.Arguments[MaskUnit] == Bits ? 8 * epc.Length : epc.Length;

    private static async Step<JsonObject> ChangeAlone(Session session, Job job, Func<byte[], Request> request)
    {
        var port = await TagPort.Open(session);
        var tag = await port.Choose(job, alone: true);
        await port.Change(tag, request(tag.ToBytes()), job);
        return new JsonObject { ["tag"] = tag.Hex };
    }

    private static async Step<JsonObject> WriteEpc(Session session, Job job)
    {
        var epc = TagId.FromBytes(job.Arguments[Epc]!);
        var port = await TagPort.Open(session);
        var tag = await port.Choose(job, alone: true);
        await port.Change(tag, Request.WriteEpc(epc.ToBytes(), job.Arguments[Uii]), job, renames: true);
        return await port.Identify() is var field && field.Contains(epc)
            ? new JsonObject { ["tag"] = epc.Hex, ["previous"] = tag.Hex }
            : throw new JobException(
                FailureCode.VerifyFailed, $"The head confirmed the EPC {epc}, but the field now holds {field}.");
    }
}
