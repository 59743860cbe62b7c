using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Commands.Argument;
using static FleetManager.Protocols.IutF191Expert.Commands.ExpertArguments;

namespace FleetManager.Protocols.IutF191Expert.Commands;

/// <summary>The commands that touch no tag: VE, RP, WP and FI.</summary>
internal static class SetupCommands
{
    private static readonly ChoiceSetting Name = new(
        "name",
        UhfParameter.Power.Name,
        [.. UhfParameter.All.Select(parameter => parameter.Name)],
        string.Join("; ", UhfParameter.All.Select(parameter => $"{parameter.Name}: {parameter.Meaning}")) + ".");

    private static readonly TextSetting Value = new(
        "value",
        "whole numbers with commas between them",
        text => ParseNumbers(text) is { } numbers ? string.Join(',', numbers) : null,
        "The new value, or several for PT and CD.");

    private static readonly NumberSetting Slot = new("filter", 0, 0, Filter.Slots - 1, "Which of the three filters.");
    private static readonly ChoiceSetting MaskBank = BankOf(Bank.Epc, Bank.Tid, Bank.User);
    private static readonly HexSetting Mask = new("mask", 1, 64, "The bits that a tag must hold.");
    private static readonly NumberSetting Bits = new("bits", 8, 1, 512, "How much of the mask counts. Default: all.");
    private static readonly FlagSetting Negate = new("negate", false, "Select the tags that do not match.");
    private static readonly FlagSetting And = new("and", false, "Join it to the other filters by AND, not OR.");

    private static readonly NumberSetting Address = new(
        "bitAddress", 0, 0, ushort.MaxValue, "Where the mask starts. Default: at the EPC (32), or at 0.");

    public static CommandTable<Session> Table { get; } = new()
    {
        { new("version", CommandEffect.Reads, "Tells the firmware's version."), ReadVersion },
        {
            new("get-parameter", CommandEffect.Reads, "Reads a stored parameter of the radio.")
            {
                Arguments = [Required(Name), Optional(Slot)],
            },
            GetParameter
        },
        {
            new("set-parameter", CommandEffect.Destroys, "Stores a parameter of the radio, and reads it back.")
            {
                Arguments = [Required(Name), Required(Value)],
                Check = (command, _) => CheckValue(command.Arguments),
            },
            SetParameter
        },
        {
            new("set-filter", CommandEffect.Destroys, "Stores one filter for filterMode, or by default all three.")
            {
                Arguments =
                [
                    Required(Mask), Optional(MaskBank), Optional(Address), Optional(Bits), Optional(Negate),
                    Optional(And), Optional(Slot),
                ],
                Check = (command, _) => FilterOf(command.Arguments) is var one && (one.Bits + 7) / 8 != one.Mask.Length
                    ? Invalid($"{one.Bits} bits need a mask of {(one.Bits + 7) / 8} bytes.")
                    : null,
            },
            SetFilter
        },
    };

    private static int[]? ParseNumbers(string text)
    {
        int[] numbers =
            [.. text.Split(',').Select(one => int.TryParse(one, CultureInfo.InvariantCulture, out var n) ? n : -1)];
        return numbers.All(number => number >= 0) ? numbers : null;
    }

    private static Failure? CheckValue(SettingValues arguments) => UhfParameter.Named(arguments[Name]) switch
    {
        { Range: null } parameter => Invalid($"{parameter.Name} can only be read."),
        var parameter when parameter.Takes(ParseNumbers(arguments[Value]!)!) => null,
        var parameter => Invalid($"{parameter.Name} takes {parameter.Range}."),
    };

    private static Filter FilterOf(SettingValues arguments)
    {
        var (bank, mask) = (arguments.Chosen(MaskBank), arguments[Mask]!);
        var address = arguments.Has(Address) || bank != Bank.Epc ? arguments[Address] : Filter.EpcAddress;
        var bits = arguments.Has(Bits) ? arguments[Bits] : 8 * mask.Length;
        return new Filter(bank, address, bits, mask, arguments[Negate], arguments[And]);
    }

    private static async Step<JsonObject> ReadVersion(Session session, Job job)
    {
        var bytes = await session.Ask(new Request(Opcode.Version));
        var text = string.Concat(Encoding.ASCII.GetString(bytes).Select(one => char.IsControl(one) ? ' ' : one));
        return new JsonObject { ["version"] = text.Trim(), ["raw"] = Convert.ToHexString(bytes) };
    }

    private static async Step<JsonObject> GetParameter(Session session, Job job)
    {
        var parameter = UhfParameter.Named(job.Arguments[Name]);
        byte[] selector = parameter == UhfParameter.FilterList ? [(byte)job.Arguments[Slot]] : [];
        return Describe(parameter, await parameter.Read(session, selector));
    }

    private static async Step<JsonObject> SetParameter(Session session, Job job)
    {
        var (parameter, values) = (UhfParameter.Named(job.Arguments[Name]), ParseNumbers(job.Arguments[Value]!)!);
        await session.Quit();
        job.BeginChange();
        try
        {
            await session.Ask(Request.Parameter(Opcode.WriteParameter, parameter.Name, parameter.Encode(values)));
        }
        catch (JobException e) when (e.Failure.Code == FailureCode.DeviceError)
        {
            var detail = $"The head refused this {parameter.Name}. What it takes depends on its region (RC).";
            throw new JobException(e.Failure with { Detail = detail });
        }

        // The head rounds a power down to a level that it has.
        var bytes = await parameter.Read(session);
        var stored = parameter.Decode(bytes);
        return stored.Length == values.Length && stored.Zip(values).All(pair =>
            parameter == UhfParameter.Power ? pair.First <= pair.Second : pair.First == pair.Second)
            ? Describe(parameter, bytes)
            : throw new JobException(
                FailureCode.VerifyFailed, $"{parameter.Name} reads {string.Join(',', stored)} after the write.");
    }

    private static async Step<JsonObject> SetFilter(Session session, Job job)
    {
        await session.Quit();
        job.BeginChange();
        foreach (var slot in job.Arguments.Has(Slot) ? [job.Arguments[Slot]] : Enumerable.Range(0, Filter.Slots))
        {
            await session.Ask(Request.SetFilter(slot, FilterOf(job.Arguments)));
        }

        return [];
    }

    private static JsonObject Describe(UhfParameter parameter, byte[] bytes) => new()
    {
        ["name"] = parameter.Name,
        ["values"] = new JsonArray([.. parameter.Decode(bytes).Select(number => JsonValue.Create(number))]),
        ["raw"] = Convert.ToHexString(bytes),
    };
}
