using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>
/// A request in flight. It is over when the reply has come with all its padding, which fills the line too.
/// </summary>
/// <param name="extendedDeadline">Holds once the reader sends something else, which may be a backlog.</param>
internal sealed class Exchange(Request request, SygoleFrame sent, TimeSpan deadline, TimeSpan extendedDeadline)
{
    private int _paddingToCome;
    private int _passedOver;
    private SygoleFrame? _lastPassedOver;

    public Request Request => request;

    public TimeSpan Deadline => _passedOver > 0 ? extendedDeadline : deadline;

    public SygoleFrame? Reply { get; private set; }

    public bool IsOver => Reply is not null && _paddingToCome <= 0;

    /// <summary>Whether the reader sent one frame only, which but for its padded length would be the reply.</summary>
    public bool LostItsTicket => Reply is null && _passedOver == 1 && sent.PaddedLength is not null
        && _lastPassedOver is { PaddedLength: null } frame && frame.Command == sent.Command;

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
            if (frame.ReaderId == sent.ReaderId)
            {
                (_passedOver, _lastPassedOver) = (_passedOver + 1, frame);
            }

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
        && Tickets.CanComeUnasked(frame.Command)
        && request.ReplyBytes is { } expected && frame.Data.Count != expected;
}
