using System.Net;

namespace FleetManager.Links;

/// <summary>
/// One connection attempt's hold on a device's calls. After a failure it lasts until the next attempt takes over, so a
/// call that comes between the two is kept. An owner that stops of its own accord ends it at once.
/// </summary>
internal sealed class ListenClaim
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(3);

    /// <summary>Longer than the 5 s that may pass between two attempts.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(7);

    private readonly TaskCompletionSource _rang = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ListenPort _port;
    private TcpWire? _waiting;
    private TcpWire? _answered;

    public ListenClaim(ListenPort port, IPAddress device, ListenClaim? earlier)
    {
        (_port, Device, _answered) = (port, device, earlier?._answered);
        if (earlier?._waiting is { } call)
        {
            earlier._waiting = null;
            Ring(call);
        }
    }

    public IPAddress Device { get; }

    /// <exception cref="LinkException">The device has not called.</exception>
    public async Task<IWire> AnswerAsync(CancellationToken cancel)
    {
        await _rang.Task.WaitAsync(CallTimeout, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (ListenPort.Gate)
        {
            if (_waiting is { } call && !cancel.IsCancellationRequested)
            {
                (_answered, _waiting) = (call, null);
                return new Call(call, this);
            }

            End(expectsRetry: !cancel.IsCancellationRequested);
            var advice = _port.Stranger is { } stranger
                ? $"a call from {stranger} was turned away; if that is the device, correct 'from'"
                : "is it set to call this address and port, and does the firewall let it?";
            throw new LinkException($"waiting for {Device} to dial in on {_port.Local}; {advice}");
        }
    }

    /// <summary>A device has one connection, so a new call means that it has given up the one before.</summary>
    public void Ring(TcpWire call)
    {
        _answered?.Break($"{Device} has dialled in anew; has it restarted?");
        _waiting?.Dispose();
        (_answered, _waiting) = (null, call);
        _rang.TrySetResult();
    }

    public void HangUp() => _waiting?.Dispose();

    private void End(bool expectsRetry)
    {
        if (expectsRetry)
        {
            _ = Task.Delay(Linger).ContinueWith(_ => _port.Release(this), TaskScheduler.Default);
        }
        else
        {
            _port.Release(this);
        }
    }

    private sealed class Call(TcpWire wire, ListenClaim claim) : IWire
    {
        private volatile bool _broken;
        private int _disposed;

        public async ValueTask<int> ReadAsync(Memory<byte> buffer)
        {
            try
            {
                return await wire.ReadAsync(buffer);
            }
            catch (LinkException)
            {
                _broken = true;
                throw;
            }
        }

        public void Write(ReadOnlySpan<byte> bytes) => wire.Write(bytes);

        public void Dispose()
        {
            if (Interlocked.Exchange(ref _disposed, 1) == 0)
            {
                claim.End(expectsRetry: _broken);
                wire.Dispose();
            }
        }
    }
}
