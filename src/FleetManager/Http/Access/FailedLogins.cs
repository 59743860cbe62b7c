using System.Net;

namespace FleetManager.Http.Access;

/// <summary>
/// Counts wrong keys by address, and forgets them every minute. Right keys never come here, so nobody can lock out a
/// neighbour behind the same proxy.
/// </summary>
internal sealed class FailedLogins(TimeProvider time, ILogger<FailedLogins> log)
{
    public const int MostPerAddress = 100;

    /// <summary>Any further addresses share one count, so that memory and the log stay bounded.</summary>
    public const int MostAddresses = 256;

    public static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<IPAddress, int> _counts = [];
    private long _since = time.GetTimestamp();

    /// <returns>False if the address has already had its share.</returns>
    public bool TryCount(IPAddress? address)
    {
        lock (_lock)
        {
            if (time.GetElapsedTime(_since) >= Window)
            {
                _counts.Clear();
                _since = time.GetTimestamp();
            }

            var counted = address is not null && (_counts.Count < MostAddresses || _counts.ContainsKey(address))
                ? address
                : IPAddress.None;
            var before = _counts.GetValueOrDefault(counted);
            if (before == 0)
            {
                log.LogWarning("A wrong key came from {Address}. Further ones this minute are not logged.", address);
            }

            _counts[counted] = Math.Min(before + 1, MostPerAddress);
            return before < MostPerAddress;
        }
    }
}
