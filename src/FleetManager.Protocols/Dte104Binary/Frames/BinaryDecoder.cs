using System.Buffers.Binary;
using FleetManager.Protocols.Dte104;

namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>
/// Explains captured frames. A frame does not tell its ports' modes, so bits are given in each reading.
/// </summary>
internal static class BinaryDecoder
{
    private const byte PinBits = 0x0F;

    public static IReadOnlyList<DecodedFrame> Decode(byte[] bytes)
    {
        var decoded = new List<DecodedFrame>();
        var (at, explained) = (0, 0);
        while (at < bytes.Length)
        {
            if (BinaryFrame.Parse(bytes.AsSpan(at), out var frame) != ParseOutcome.Valid)
            {
                at++;
                continue;
            }

            decoded.AddRange([.. Stray(bytes[explained..at]), .. Readings(frame!)]);
            explained = at += frame!.Bytes.Length;
        }

        return [.. decoded, .. Stray(bytes[explained..])];
    }

    private static DecodedFrame[] Stray(byte[] bytes) => bytes.Length == 0 ? [] :
    [
        new(
            "No frame",
            [Field("bytes", bytes)],
            BinaryFrame.Parse(bytes, out _) == ParseOutcome.NeedMore
                ? $"Cut off after {bytes.Length} bytes. A frame has {BinaryFrame.Size}, or "
                    + $"{BinaryFrame.ConfigurationSize} if it is a configuration request."
                : "A frame begins with 01 or 02, three zeros and a status."),
    ];

    private static DecodedFrame[] Readings(BinaryFrame frame) => frame switch
    {
        { IsConfiguration: true } => [new("Configuration request", [.. Header(frame), .. Configuration(frame)])],
        { Function: Function.Configure } => [new("Configuration reply", Header(frame))],

        // Without a status it may be either (13.4).
        { Status: UnitStatus.None } => [Request(frame), Reply(frame)],
        _ => [Reply(frame)],
    };

    private static DecodedFrame Request(BinaryFrame frame) =>
        new("Exchange request", [.. Header(frame), .. EachPort(port => Request(frame.PortBytes(port).ToArray()))]);

    private static DecodedFrame Reply(BinaryFrame frame) => new(
        "Exchange reply",
        [.. Header(frame), .. EachPort(port => Reply(frame.Reply(port)))],
        frame.IsTorn ? "Another frame begins inside this one, so this one was cut short." : null);

    private static FrameField[] Header(BinaryFrame frame) =>
    [
        Field("function", frame.Bytes[..1], $"{frame.Function}"),
        Field("status", frame.Bytes[BinaryFrame.StatusAt..BinaryFrame.HeaderSize], frame.Status.Explain()),
    ];

    private static FrameField[] Configuration(BinaryFrame frame) =>
    [
        Field("fail-safe", frame.FailSafe, frame.FailSafe == 0 ? "off" : "on"),
        Field("driver registers and reserve", frame.Bytes[(BinaryFrame.FailSafeAt + 1)..BinaryFrame.SetupsAt]),
        .. EachPort(port => Setup(frame.Setup(port))),
    ];

    private static FrameField[] Setup(PortSetup setup) =>
    [
        Field("number", setup.Number),
        Field("mode", (byte)setup.Mode, $"{setup.Mode}"),
        Field("hold time", setup.Hold, $"{setup.Hold * PortSetup.HoldStepMs} ms"),
        Field("block size", setup.BlockSize, $"{setup.BlockSize} bytes"),
        Field("options", (byte)setup.Options, $"{setup.Options}"),
    ];

    private static IEnumerable<FrameField> Request(byte[] port)
    {
        var control = (Control)port[0] & (Control.Watch | Control.UserData | Control.Write | Control.Diagnose);
        var asHead = (control == Control.None ? "UID on request" : $"{control}")
            + (((Levels)port[0]).HasFlag(Levels.AntennaOff) ? $", {Levels.AntennaOff}" : "");
        var fitsOutput = ((Levels)port[0] & ~(Levels.Output | Levels.HighCurrent)) == 0;
        yield return Field("control", port[0], fitsOutput ? $"head: {asHead}; output: {(Levels)port[0]}" : asHead);

        var length = port[PortRequest.LengthAt];
        if (control.HasFlag(Control.UserData) && length > 0)
        {
            var offset = port[PortRequest.OffsetAt..PortRequest.DataAt];
            yield return Field("length", length, $"{length} bytes");
            yield return Field("offset", offset, $"byte {BinaryPrimitives.ReadUInt16BigEndian(offset)}");
        }

        if (control.HasFlag(Control.UserData | Control.Write))
        {
            yield return Field("data", [.. port.Skip(PortRequest.DataAt).Take(length)]);
        }
    }

    private static IEnumerable<FrameField> Reply(PortReply reply)
    {
        var fitsPins = reply.Count == 0 && (byte)reply.Status <= PinBits;
        var meaning = fitsPins ? $"head: {reply.Status}; input or output: {reply.Pins}" : $"{reply.Status}";
        FrameField[] payload = reply.Has(Status.CodesReady) ? [.. reply.Codes.Select(Code)]
            : reply.Count == 0 ? []
            : [Field(reply.IsAboutUid ? "UID" : "data", reply.Payload)];
        return [Field("status", (byte)reply.Status, meaning), Field("count", (byte)reply.Count), .. payload];
    }

    private static FrameField Code(string code) => new("code", code, Dte104Codes.Explain(code).Diagnostic.Text);

    private static IEnumerable<FrameField> EachPort(Func<int, IEnumerable<FrameField>> fields) =>
        from port in Enumerable.Range(1, BinaryFrame.Ports)
        from field in fields(port)
        select field with { Name = $"IO-{port} {field.Name}" };

    private static FrameField Field(string name, byte raw, string meaning = "") => Field(name, [raw], meaning);

    private static FrameField Field(string name, ReadOnlySpan<byte> raw, string meaning = "") =>
        new(name, Convert.ToHexString(raw), meaning);
}
