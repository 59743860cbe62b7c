using System.Text;
using FleetManager.Protocols.IutF191;

namespace FleetManager.Protocols.IutF191Expert.Frames;

/// <summary>
/// Explains one image, or several in a row. Nothing in a telegram tells its direction, so it is read both as a command
/// and as a reply, and a reading that does not fit is dropped if the other one does.
/// </summary>
internal sealed class ExpertDecoder
{
    private const int PasswordBytes = 4;
    private const int PayloadBytes = 3;

    private readonly List<FrameField> _fields;
    private readonly Opcode _code;
    private byte[] _rest;
    private string? _fault;

    private ExpertDecoder(IEnumerable<FrameField> headers, byte[] body)
    {
        (_code, _rest) = ((Opcode)body[0], body);
        _fields = [.. headers, new("Telegram length", Convert.ToHexString(Request.Word(body.Length + 2)))];
        Take("Command", 1, _ => Enum.IsDefined(_code) ? $"{_code.Mnemonic()}, {_code}" : "");
        _fault = Enum.IsDefined(_code) ? null : "The manual has no such command.";
    }

    public static IReadOnlyList<DecodedFrame> Decode(byte[] bytes)
    {
        var (frames, headers, fragments) = (new List<DecodedFrame>(), new List<FrameField>(), new Fragments());
        foreach (var image in bytes.Chunk(Fragments.ImageBytes))
        {
            headers.AddRange(Header(image));
            if (fragments.Add(image, out var body) is { } fault)
            {
                var isIdle = image.Length >= Fragments.HeaderBytes && Fragments.FrameLength(image) == 0;
                frames.Add(isIdle ? new("Handshake only", headers) : new("Fragment", headers, $"Broken: {fault}."));
                headers = [];
            }
            else if (body is not null)
            {
                DecodedFrame[] readings =
                    [new ExpertDecoder(headers, body).AsCommand(), new ExpertDecoder(headers, body).AsReply()];
                frames.AddRange(readings.Where(one => one.Fault is null || readings.All(any => any.Fault is not null)));
                headers = [];
            }
        }

        return fragments.IsMidway
            ? [.. frames, new("Fragment", headers, "The telegram goes on. Append its other images, 32 bytes each.")]
            : frames;
    }

    private static FrameField[] Header(byte[] image) => image is [var control, var length, var toCome, ..]
        ?
        [
            new("Control", $"{control:X2}", $"bits set: {Fragments.ControlOf(image)}"),
            new("Frame length", $"{length:X2}", $"{Fragments.FrameLength(image)} bytes"),
            new("Fragment counter", $"{toCome:X2}", $"{toCome} to come"),
        ]
        : [];

    private static int ToNumber(byte[] bytes) => bytes.Aggregate(0, (sum, next) => sum << 8 | next);

    private static string ToText(byte[] bytes) =>
        bytes.All(one => one is >= (byte)' ' and <= (byte)'~') ? Encoding.ASCII.GetString(bytes) : "";

    private DecodedFrame AsCommand()
    {
        switch (_code)
        {
            case Opcode.ReadBlocks or Opcode.ReadWords or Opcode.KeepReadingBlocks or Opcode.KeepReadingWords:
                Number("Address", 2);
                Number("Length", 2);
                break;
            case Opcode.WriteBlocks or Opcode.WriteWords or Opcode.KeepWritingBlocks or Opcode.KeepWritingWords:
                Number("Address", 2);
                Take("Data", Number("Length", 2), ToText);
                break;
            case Opcode.WriteEpc:
                Tag(Number("Length of PC and EPC", 1));
                break;
            case Opcode.Lock or Opcode.Kill:
                LockOrKill();
                break;
            case Opcode.SetFilter:
                Number("Filter", 1);
                Take("Condition", 1, DescribeCondition);
                Number("Bit address", 2);
                Take("Mask", (Number("Mask bits", 2) + 7) / 8);
                break;
            case Opcode.SwitchFilter:
                Take("Filter mode", 1, mode => mode[0] == 0 ? "off" : "on");
                break;
            case Opcode.ReadParameter or Opcode.WriteParameter:
                Take("System", 1, ToText);
                Take("Parameter", 2, ToText);
                Take("Value", Number("Length", 2));
                break;
        }

        return Finish("command");
    }

    private static string DescribeCondition(byte[] condition) =>
        $"bank {(Bank)(condition[0] >> 3 & 3)}, negate {condition[0] >> 2 & 1}, and {condition[0] >> 1 & 1}, "
        + $"truncate {condition[0] & 1}";

    private void LockOrKill()
    {
        var kills = _code == Opcode.Kill;
        Number("Mask length", 2);
        Take("Mask", _rest.Length - PasswordBytes - PayloadBytes - (kills ? 2 : 0));
        Take("Spare", kills ? 1 : 0);
        if (Take("Password", PasswordBytes).Length > 0)
        {
            _fields[^1] = new FrameField("Password", "********", "hidden");
        }

        Take("Payload", PayloadBytes);
        Take("Recommissioning", kills ? 1 : 0);
    }

    private DecodedFrame AsReply()
    {
        var status = (IutStatus)ToNumber(Take("Status", 1, one => ((IutStatus)one[0]).Text()));
        var reply = new Reply(_code, status, _rest);
        switch (status)
        {
            case IutStatus.End:
                Take("Number of tags", 4, ToText);
                break;
            case IutStatus.Information:
                Take("Information", _rest.Length, _ => reply.Rssi is { } rssi ? $"RSSI {rssi}" : "");
                break;
            case IutStatus.TagLeft when reply.NamesNoTag:
                Take("No tag", _rest.Length);
                break;
            case IutStatus.Success or IutStatus.TagLeft or IutStatus.DuplicateEpc when _code.TouchesTags():
                Tag(Number("Length of PC and EPC", 2));
                Take("Data", _rest.Length > 0 ? Number("Length of data", 2) : 0, ToText);
                break;
            case IutStatus.Success when _code is Opcode.Version or Opcode.ReadParameter:
                Take("Value", _rest.Length, ToText);
                break;
        }

        _fault ??= Enum.IsDefined(status) ? null : "The manual has no such status.";
        return Finish("reply");
    }

    private void Tag(int length)
    {
        Take("PC word", 2);
        Take("EPC", length - 2, _ => "the tag's id");
    }

    private int Number(string name, int size) => ToNumber(Take(name, size, bytes => $"{ToNumber(bytes)}"));

    private byte[] Take(string name, int size, Func<byte[], string>? explain = null)
    {
        if (size < 0 || size > _rest.Length)
        {
            _fault ??= $"The telegram has no room for its field '{name}'.";
        }

        if (size == 0 || _fault is not null)
        {
            return [];
        }

        (var bytes, _rest) = (_rest[..size], _rest[size..]);
        _fields.Add(new FrameField(name, Convert.ToHexString(bytes), explain?.Invoke(bytes) ?? ""));
        return bytes;
    }

    private DecodedFrame Finish(string direction) => new(
        $"{_code.Mnemonic()} {direction}",
        _fields,
        _fault ?? (_rest.Length > 0 ? $"{_rest.Length} bytes are left over." : null));
}
