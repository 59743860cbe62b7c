using FleetManager.Protocols.Dte104Ascii.Frames;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>Cuts the unit's bytes into replies, and reports what is none.</summary>
/// <param name="take">Given each reply.</param>
/// <param name="doubt">Told of noise, in its place among the replies: it may have been a push.</param>
/// <param name="output">Told what was discarded.</param>
internal sealed class ReplyStream(ReplyStream.Taker take, Action<TimeSpan> doubt, IProtocolOutput output)
{
    private const int QuotedNoiseBytes = 40;

    private readonly ReceiveBuffer _buffer = new();

    public delegate void Taker(in AsciiFrame reply, TimeSpan now);

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        var scanner = new AsciiScanner(_buffer.Join(bytes));
        while (true)
        {
            var found = scanner.TryNext(out var reply);
            if (scanner.SkippedNoise)
            {
                doubt(now);
            }

            if (!found)
            {
                break;
            }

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
