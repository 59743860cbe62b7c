using System.Text.Json.Nodes;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.SygoleHf.Frames;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>Polls one reader for its tag, on a line that it may share with others.</summary>
internal sealed class SygoleProtocol : IBusProtocol
{
    private const int QuotedNoiseBytes = 16;

    /// <summary>After a miss the line is let go for at least this long, whatever the poll interval.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(1);

    private readonly IProtocolOutput _output;
    private readonly byte _id;
    private readonly byte[] _poll;
    private readonly ReplyTimer _timer;
    private readonly FieldWatch _field;
    private readonly ReceiveBuffer _buffer = new();
    private TimeSpan _askedAt;

    /// <summary>What came instead of the awaited reply. It explains a time-out better than silence does.</summary>
    private string? _heardInstead;

    public SygoleProtocol(DeviceSetup setup, IProtocolOutput output)
    {
        _output = output;
        _id = (byte)setup.Settings[SygoleModel.BusId];
        _poll = new SygoleFrame(SygoleCommand.ReadUid) { ReaderId = _id }.ToBytes();
        _timer = new ReplyTimer(TimeSpan.FromMilliseconds(setup.Settings[SygoleModel.TimeoutMs]));
        _field = new FieldWatch(output);
        Heartbeat = TimeSpan.FromMilliseconds(setup.Settings[SygoleModel.PollMs]);
    }

    public TimeSpan Deadline { get; private set; }

    public TimeSpan Heartbeat { get; }

    public bool HoldsLine { get; private set; }

    public int Misses => _timer.Misses;

    public void Wake(TimeSpan now)
    {
        if (now < Deadline)
        {
            return;
        }

        if (HoldsLine)
        {
            GiveUp(now);
        }
        else
        {
            Poll(now);
        }
    }

    public Step<JsonObject> Run(Job job) => new CommandTable<SygoleProtocol>().Run(this, job);

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        var answered = false;
        var scanner = new SygoleScanner(_buffer.Join(bytes));
        while (scanner.TryNext(out var frame))
        {
            answered |= Take(frame, now);
        }

        if (!scanner.Noise.IsEmpty)
        {
            var quoted = Convert.ToHexString(scanner.Noise[..Math.Min(scanner.Noise.Length, QuotedNoiseBytes)]);
            _heardInstead = $"{quoted} is no Sygole frame or has a bad CRC; check the model, baud rate and wiring";
            _output.Discarded(_heardInstead);
        }

        _buffer.Keep(scanner.Rest);
        if (answered)
        {
            OnAnswer(now);
        }
    }

    /// <summary>Credits the frame if it is this reader's UID reply, whether awaited, late or unasked.</summary>
    private bool Take(SygoleFrame frame, TimeSpan now)
    {
        if (frame.Status is not { } status)
        {
            return false;
        }

        if (frame.ReaderId != _id || frame.Command != SygoleCommand.ReadUid)
        {
            _heardInstead = HoldsLine ? Describe(frame) : _heardInstead;
            return false;
        }

        _field.OnUid(status, frame.Data, now);
        return true;
    }

    private static string Describe(SygoleFrame reply) =>
        $"a {(byte)reply.Command:X2} reply came {(reply.ReaderId is { } id ? $"from id {id}" : "with no id")}";

    private void OnAnswer(TimeSpan now)
    {
        // A late reply is timed too: it shows that the wait was too short.
        if (HoldsLine || Misses > 0)
        {
            _timer.Answered(now - _askedAt);
        }

        if (HoldsLine && _field.DoubtsDeparture)
        {
            // A bus round can outlast the hold, so a failed read is put right before anyone else's turn.
            Poll(now);
        }
        else if (HoldsLine)
        {
            HoldsLine = false;
            Deadline = _askedAt + Heartbeat;
        }
        else if (_field.DoubtsDeparture)
        {
            Deadline = now;
        }
    }

    private void Poll(TimeSpan now)
    {
        HoldsLine = true;
        Deadline = now + _timer.Wait;
        _askedAt = now;
        _heardInstead = null;
        _output.Send(_poll);
    }

    private void GiveUp(TimeSpan now)
    {
        HoldsLine = false;
        Deadline = now + Pause > _askedAt + Heartbeat ? now + Pause : _askedAt + Heartbeat;
        _timer.Missed();
        _output.Discarded(_heardInstead ?? "it is silent; check its power, BusId, baud rate and wiring");
    }
}
