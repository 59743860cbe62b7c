using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.Argument;
using static FleetManager.Protocols.Commands.StandardCommands;
using static FleetManager.Protocols.IutF191Expert.Commands.ExpertArguments;

namespace FleetManager.Protocols.IutF191Expert.Commands;

/// <summary>The commands that serve each tag as it comes, here for a set time: EN, EF, ER, EW, #ER and #EW.</summary>
internal static class ContinuousCommands
{
    private static readonly NumberSetting DurationMs = new("durationMs", 1000, 10, 60_000, "How long it runs.");
    private static readonly FlagSetting EveryTag = new("everyTag", false, "Write every tag that is there or comes.");
    private static readonly ChoiceSetting Source = BankOf(Bank.Epc, Bank.Tid, Bank.User);

    /// <summary>What a tag gets for its write, however late it came.</summary>
    private static readonly TimeSpan WriteTime = TimeSpan.FromSeconds(1);

    public static CommandTable<Session> Table { get; } = new()
    {
        {
            new("read-continuous", CommandEffect.Reads, "Reads the EPC, TID or user memory of each tag for a while.")
            {
                Arguments =
                [
                    Required(DurationMs), Optional(Source), Optional(Offset), Optional(Length), Optional(Unit),
                    Optional(ExpectTag), Optional(FilterMode),
                ],
                Check = (command, setup) =>
                    command.Arguments.Chosen(Source) == Bank.User ? CheckPiece(command, setup) : null,
            },
            KeepReading
        },
        {
            new("write-continuous", CommandEffect.Destroys, "Writes one tag when it comes, or every tag for a while.")
            {
                Arguments =
                [
                    Required(DurationMs), Required(Offset), Required(Data), Optional(Unit), Optional(ExpectTag),
                    Optional(EveryTag), Optional(FilterMode),
                ],
                Check = (command, setup) => CheckTarget(command.Arguments) ?? CheckPiece(command, setup),
            },
            KeepWriting
        },
    };

    private static Failure? CheckTarget(SettingValues arguments) =>
        arguments.Has(ExpectTag) == arguments[EveryTag] || (arguments.Has(ExpectTag) && arguments[FilterMode] > 0)
            ? Invalid("Give either expectTag, or everyTag=true with or without a filterMode.")
            : null;

    private static async Step<JsonObject> KeepReading(Session session, Job job)
    {
        var (offset, length) = RangeOf(job.Command);
        var bank = job.Arguments.Chosen(Source);
        await TagPort.Open(session, bank == Bank.User ? bank : null);
        var request = bank switch
        {
            Bank.Epc => new Request(Opcode.KeepReadingEpc),
            Bank.Tid => new Request(Opcode.KeepReadingTid),
            _ => Request.Read(job.InBlocks() ? Opcode.KeepReadingBlocks : Opcode.KeepReadingWords, offset, length),
        };
        var end = EndOf(session, job);
        var reached = await session.Filtered(
            job.Arguments[FilterMode], () => Keep(session, request, _ => session.Now >= end));
        return Describe(reached.Where(one => one.Key == (job.ExpectedTag() ?? one.Key)));
    }

    private static async Step<JsonObject> KeepWriting(Session session, Job job)
    {
        var port = await TagPort.Open(session, Bank.User);
        var code = job.InBlocks() ? Opcode.KeepWritingBlocks : Opcode.KeepWritingWords;
        var end = EndOf(session, job);
        Step<OrderedDictionary<TagId, byte[]?>> Run(int enough)
        {
            job.BeginChange();
            var request = Request.Write(code, job.Arguments[Offset], job.Arguments[Data]!);
            return Keep(session, request, count => count >= enough || session.Now >= end);
        }

        if (job.ExpectedTag() is not { } tag)
        {
            return Describe(await session.Filtered(job.Arguments[FilterMode], () => Run(int.MaxValue)));
        }

        // The filter would blind the head to all other tags, so it goes on only once this one has come.
        await session.Watch();
        while (!session.Field.Tags.Contains(tag) && session.Now < end)
        {
            await session.Follow();
        }

        await port.Choose(job);
        end = session.Now + WriteTime;
        var reached = await port.Aimed(tag, () => Run(enough: 1));
        return reached.Count == 1 && reached.ContainsKey(tag)
            ? Describe(reached)
            : throw new JobException(
                FailureCode.DeviceError, $"The write was meant for {tag} alone. {Account(reached)}");
    }

    /// <summary>A failure, too, says which tags had been reached.</summary>
    private static async Step<OrderedDictionary<TagId, byte[]?>> Keep(
        Session session, Request request, Func<int, bool> isDone)
    {
        var reached = new OrderedDictionary<TagId, byte[]?>();
        void Note(Sighting sighting)
        {
            if (sighting is { IsTwin: false, Tag: { } tag })
            {
                reached[tag] = sighting.Data ?? reached.GetValueOrDefault(tag);
            }
        }

        try
        {
            await session.Keep(request, Note, () => isDone(reached.Count));
            return reached;
        }
        catch (JobException e)
        {
            throw new JobException(e.Failure with { Detail = $"{e.Message} {Account(reached)}" });
        }
        catch (HeadException e)
        {
            throw new HeadException(e.Reason, $"{e.Message} {Account(reached)}", e.Diagnostic);
        }
    }

    private static TimeSpan EndOf(Session session, Job job) =>
        session.Now + TimeSpan.FromMilliseconds(job.Arguments[DurationMs]);

    private static string Account(OrderedDictionary<TagId, byte[]?> reached) =>
        $"The head confirmed {(reached.Count == 0 ? "no tag" : string.Join(", ", reached.Keys))}.";

    private static JsonObject Describe(IEnumerable<KeyValuePair<TagId, byte[]?>> reached) => new()
    {
        ["tags"] = new JsonArray(
        [
            .. reached.Select(one => one.Value is null
                ? new JsonObject { ["tag"] = one.Key.Hex }
                : new JsonObject { ["tag"] = one.Key.Hex, ["data"] = Convert.ToHexString(one.Value) }),
        ]),
    };
}
