using static FleetManager.Simulator.IutF191Expert.ExpertCommand;

namespace FleetManager.Simulator.IutF191Expert;

/// <summary>What a read or write command does to each tag (8.6.1).</summary>
/// <param name="Apply">Gives what follows the EPC in the reply, or null if the tag does not take part.</param>
internal sealed record TagOperation(ExpertCommand Command, Func<UhfTag, byte[]?> Apply)
{
    private const int EpcAddress = 0x20;

    /// <summary>Whether the tag has the memory that the command means.</summary>
    public Func<UhfTag, bool> Fits { get; private init; } = _ => true;

    public bool IsContinuous => Command is EF or EN or ER or EW or WER or WEW;

    /// <returns>Null if the command is unknown, or its arguments are wrong.</returns>
    public static TagOperation? Parse(ExpertCommand command, byte[] arguments, MemoryBank bank) =>
        (command, arguments) switch
        {
            (SN or EN, []) => new(command, _ => []),
            (SF or EF, []) => new(command, tag => BigEndian.Counted(tag.Contents(MemoryBank.Tid))),
            (SR or ER or WSR or WER, { Length: 4 }) or (SW or EW or WSW or WEW, { Length: > 4 }) =>
                Access(command, arguments, bank),
            (SU, [var length and >= 4, .. var id]) when id.Length == length && length % 2 == 0 =>
                Change(command, tag => tag.Rename(id)),
            (LO, { Length: > 9 }) => Guarded(command, arguments[..^7], arguments[^7..^3], (tag, password) =>
                tag.Lock(password, BigEndian.Number(arguments.AsSpan(^3..)))),
            (KI, { Length: > 11 }) => Guarded(command, arguments[..^9], arguments[^8..^4], (tag, password) =>
                tag.Kill(password)),
            _ => null,
        };

    private static TagOperation Change(ExpertCommand command, Func<UhfTag, bool> change) =>
        new(command, tag => change(tag) ? [] : null);

    private static TagOperation? Access(ExpertCommand command, byte[] arguments, MemoryBank bank)
    {
        var (offset, length) = (BigEndian.Number(arguments.AsSpan(..2)), BigEndian.Number(arguments.AsSpan(2..4)));
        var data = arguments[4..];
        var unit = command is SR or ER or SW or EW ? 4 : 2;
        if (length == 0 || offset % unit != 0 || length % unit != 0 || (data.Length > 0 && data.Length != length))
        {
            return null;
        }

        var operation = data.Length > 0
            ? Change(command, tag => tag.Write(bank, offset, data))
            : new(command, tag => BigEndian.Counted(tag.Contents(bank)[offset..(offset + length)]));
        return operation with { Fits = tag => offset + length <= tag.Contents(bank).Length };
    }

    /// <param name="mask">Its length in bits, then the start of the EPCs that are meant.</param>
    private static TagOperation? Guarded(
        ExpertCommand command, byte[] mask, byte[] password, Func<UhfTag, byte[], bool> change) =>
        BigEndian.Number(mask[0], mask[1]) is var bits && (bits + 7) / 8 == mask.Length - 2
            && password.Any(one => one != 0)
            ? Change(command, tag => tag.Holds(MemoryBank.Epc, EpcAddress, bits, mask[2..]) && change(tag, password))
            : null;
}
