namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>
/// Tells our own requests, heard again, from replies. A reply may lack its status (13.4), and one about an empty field
/// is then the very bytes of its request. So a copy is an echo only on a line that has proved to echo.
/// </summary>
internal sealed class EchoFilter
{
    private const int Remembered = 16;

    private readonly Queue<BinaryFrame> _sent = [];
    private bool _lineEchoes;
    private bool _repliesHaveStatus;

    public void Sent(BinaryFrame request)
    {
        _sent.Enqueue(request);
        if (_sent.Count > Remembered)
        {
            _sent.Dequeue();
        }
    }

    public bool IsEcho(BinaryFrame frame)
    {
        if (frame.Status != UnitStatus.None)
        {
            _repliesHaveStatus |= frame.Function == Function.Exchange;
            return false;
        }

        var isCopy = _sent.Any(request => request.Bytes.SequenceEqual(frame.Bytes));
        _lineEchoes |= frame.IsConfiguration || (isCopy && _repliesHaveStatus && !IsAboutCodes(frame));
        return frame.IsConfiguration || (isCopy && _lineEchoes);
    }

    private static bool IsAboutCodes(BinaryFrame frame) =>
        Enumerable.Range(1, BinaryFrame.Ports).Any(port => frame.Reply(port).Has(Status.CodesReady));
}
