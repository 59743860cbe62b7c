using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>
/// A request in flight. It is over when the reply has come with all its padding, which fills the line too.
/// </summary>
internal sealed class Exchange(Request request, SygoleFrame sent, TimeSpan deadline)
{
    private int _paddingToCome;

    public Request Request => request;

    public TimeSpan Deadline => deadline;

    public SygoleFrame? Reply { get; private set; }

    public bool IsOver => Reply is not null && _paddingToCome <= 0;

    /// <summary>What came instead of the reply. It explains a time-out better than silence does.</summary>
    public string? HeardInstead { get; set; }

    public void CountPadding(int bytes) => _paddingToCome -= Math.Min(bytes, _paddingToCome);

    /// <param name="behind">How many bytes have already arrived behind the frame.</param>
    public bool TryTake(SygoleFrame frame, int behind)
    {
        if (Reply is not null || frame.Status is null)
        {
            return false;
        }

        if (!Answers(frame))
        {
            var sender = frame.ReaderId is { } id ? $"from id {id}" : "with no id";
            HeardInstead = $"a {(byte)frame.Command:X2} reply came {sender}, but not to this request";
            return false;
        }

        (Reply, _paddingToCome) = (frame, frame.PaddingBytes - behind);
        return true;
    }

    private bool Answers(SygoleFrame frame) =>
        frame.Command == sent.Command
        && frame.ReaderId is { } id && (id == sent.ReaderId || id == request.NewId)
        && frame.PaddedLength == sent.PaddedLength
        && !MustBeAutoRead(frame);

    private bool MustBeAutoRead(SygoleFrame frame) =>
        frame is { PaddedLength: null, Status: SygoleStatus.Done }
        && request.ReplyBytes is { } expected && frame.Data.Count != expected;
}
