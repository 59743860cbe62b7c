namespace FleetManager.Simulator.IutF191Easy;

/// <summary>The input image, and the telegrams that wait for its hold time to pass (7.2.4).</summary>
internal sealed class TelegramQueue
{
    private const int MostWaiting = 256;
    private const int Done = Telegram.ReadDone | Telegram.WriteDone;

    private static readonly TimeSpan HoldTime = TimeSpan.FromMilliseconds(40);

    private readonly Queue<byte[]> _waiting = [];
    private TimeSpan _heldUntil;

    public byte[] Image { get; private set; } = Telegram.Status(0);

    public bool IsEmpty => _waiting.Count == 0;

    public void Add(byte[] telegram)
    {
        if (_waiting.Count == MostWaiting)
        {
            _waiting.Dequeue();
        }

        _waiting.Enqueue(telegram);
    }

    public void Clear() => _waiting.Clear();

    public void Advance(TimeSpan now)
    {
        if (now >= _heldUntil && _waiting.TryPeek(out var next))
        {
            // Each further tag is announced by a rising edge, so the bit has to fall first.
            var needsEdge = (Image[0] & next[0] & Done) != 0;
            Image = needsEdge ? Telegram.Status(Telegram.Active | Telegram.TagPresent) : _waiting.Dequeue();
            _heldUntil = now + HoldTime;
        }
    }
}
