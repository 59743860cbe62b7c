using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Steps;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf.Commands;

/// <summary>The commands that read and change the reader's own settings (4.1 to 4.3).</summary>
internal static class SettingsCommands
{
    private const byte FactoryId = 0;

    /// <summary>Twice what the manual calls normal for storing settings (4.1).</summary>
    private static readonly TimeSpan StoreTime = TimeSpan.FromMilliseconds(300);

    public static Failure? CheckAnyField(SettingsBlock block, Command command) =>
        block.Fields.Any(field => command.Arguments.Has(field.Setting))
            ? null
            : new Failure(
                FailureCode.InvalidRequest,
                $"Name at least one of {string.Join(", ", block.Fields.Select(field => field.Setting.Key))}.");

    public static async Step<JsonObject> Get(SettingsBlock block, Session session) =>
        block.ToJson(await Fetch(block, session));

    public static async Step<JsonObject> Set(SettingsBlock block, Session session, Job job)
    {
        // The manual gives no layout for reading settings, so nothing depends on it that need not.
        var isComplete = block.Fields.All(field => job.Arguments.Has(field.Setting));
        var before = isComplete ? block.Blank : await Fetch(block, session);
        var after = block.With(before, job.Arguments);
        var request = new Request(block.Set, after);
        if (block == SettingsBlock.User)
        {
            request = request with { NewId = (byte)SettingsBlock.ReaderId.Bits.Read(after) };
            if (SettingsBlock.AutoRead.Bits.Read(after) != 0)
            {
                session.ExpectAutoReads();
            }
        }

        var result = await Store(session, job, request, block.ToJson(after));
        if (block == SettingsBlock.Network && !before.SequenceEqual(after))
        {
            result["note"] = "The reader may need a reset to use these. Keep its Address in the configuration in step.";
        }

        return result;
    }

    public static Step<JsonObject> Save(Session session, Job job) =>
        Store(session, job, new Request(SygoleCommand.SaveSettings), new JsonObject { ["saved"] = true });

    public static Step<JsonObject> Clear(Session session, Job job) => Store(
        session,
        job,
        new Request(SygoleCommand.ClearSettings) { NewId = FactoryId },
        new JsonObject { ["cleared"] = true });

    private static async Step<byte[]> Fetch(SettingsBlock block, Session session)
    {
        var data = await session.Demand(new Request(block.Get));
        return data.Length == block.Bytes
            ? data
            : throw Session.Misfit(data, $"{block.Name} settings should have {block.Bytes} bytes; use raw instead");
    }

    /// <summary>
    /// The driver does not follow a reader to a new id: the next connection would look for it under the old one.
    /// </summary>
    private static async Step<JsonObject> Store(Session session, Job job, Request request, JsonObject result)
    {
        string? note = null;
        if (request.NewId is { } id && id != session.Id)
        {
            await RefuseIfTaken(session, id);
            note = $"Once the reader has id {id}, it is offline until its BusId in the configuration is {id} too.";
            result["note"] = note;
        }

        var reply = await session.Ask(request with { Work = StoreTime, Changes = job });
        if (reply is null && note is not null)
        {
            throw new JobException(FailureCode.Timeout, $"The reader did not answer, but may have obeyed. {note}");
        }

        session.DataOf(reply);
        return result;
    }

    /// <summary>Two readers with one id answer at once, and can be parted again only by unplugging one.</summary>
    private static async Step RefuseIfTaken(Session session, byte id)
    {
        if (await session.Ask(new Request(SygoleCommand.ReadUid) { OtherId = id }) is not null)
        {
            throw new JobException(
                FailureCode.InvalidRequest,
                $"This would give the reader id {id}, which another on its bus has. Change that one's id first.");
        }
    }
}
