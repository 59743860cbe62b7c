using FleetManager.Protocols.Dte104Ascii.Frames;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>Cuts the unit's bytes into replies, and reports what is none.</summary>
internal sealed class ReplyStream(ReplyStream.Taker take, IProtocolOutput output)
{
    private const int QuotedNoiseBytes = 40;

    private readonly ReceiveBuffer _buffer = new();

    public delegate void Taker(in AsciiFrame reply, TimeSpan now);

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        var scanner = new AsciiScanner(_buffer.Join(bytes));
        while (scanner.TryNext(out var reply))
        {
            take(reply, now);
        }

        if (!scanner.Noise.IsEmpty)
        {
            var noise = AsciiDecoder.Quote(scanner.Noise[..Math.Min(scanner.Noise.Length, QuotedNoiseBytes)]);
            output.Discarded($"\"{noise}\" is no DTE104 ASCII frame; check the model and the port");
        }

        _buffer.Keep(scanner.Rest);
    }
}
