using FleetManager.Http.Access;

namespace FleetManager.Http.Transfers;

/// <summary>The memory for all answers that wait to be taken, and all bodies that are still coming in.</summary>
internal sealed class TransferMemory(Limits limits)
{
    /// <summary>A transfer this small is never refused. The limits on requests already bound their sum.</summary>
    private const int Uncounted = Transfer.PieceBytes;

    /// <summary>Larger transfers leave a quarter of the memory to the others.</summary>
    private const int Ordinary = 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly Dictionary<Transfer, long> _held = [];
    private long _total;

    /// <summary>Makes room at the cost of stalled clients. One transfer by itself may be of any size.</summary>
    /// <exception cref="ApiException">There is no room.</exception>
    public void Hold(Transfer transfer, long bytes)
    {
        while (bytes > Uncounted && !TryHold(transfer, bytes))
        {
            var stalled = FindStalled() ?? throw ApiException.Busy(
                $"Other clients' answers and bodies fill the {limits.TransferBytes >> 20} MB that are set aside for "
                + "them. Try again shortly, or with a lower 'limit'.");
            stalled.Drop();
            Release(stalled);
        }
    }

    public void Release(Transfer transfer)
    {
        lock (_lock)
        {
            _total -= _held.Remove(transfer, out var bytes) ? bytes : 0;
        }
    }

    private bool TryHold(Transfer transfer, long bytes)
    {
        lock (_lock)
        {
            var others = _total - _held.GetValueOrDefault(transfer);
            if (others > 0 && others + bytes > (bytes > Ordinary ? limits.TransferBytes / 4 * 3 : limits.TransferBytes))
            {
                return false;
            }

            (_held[transfer], _total) = (bytes, others + bytes);
            return true;
        }
    }

    private Transfer? FindStalled()
    {
        lock (_lock)
        {
            return _held.Keys.Where(other => other.Waiting > limits.SlowestClientWhenFull).MaxBy(other => _held[other]);
        }
    }
}
