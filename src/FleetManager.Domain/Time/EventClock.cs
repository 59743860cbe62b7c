namespace FleetManager.Domain.Time;

/// <summary>A reading of the <see cref="EventClock"/>.</summary>
/// <param name="Stepped">The sum of the steps that the clock has followed in this run.</param>
public readonly record struct Stamp(Instant At, TimeSpan Stepped)
{
    /// <summary>The reading with the steps left out, for remembering a moment across one.</summary>
    public Instant Steady => At - Stepped;
}

/// <summary>
/// A node's one source of event times. Readings rise strictly and follow the host's clock, except that it slews when
/// that is set back by up to an hour, and runs on by itself while that is unset.
/// </summary>
public sealed class EventClock
{
    private static readonly Instant EarliestPlausible = Instant.From(new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private static readonly TimeSpan SmallestStep = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestSlew = TimeSpan.FromHours(1);
    private static readonly TimeSpan Resolution = TimeSpan.FromMicroseconds(1);
    private const double SlewRate = 0.95;

    private readonly Lock _lock = new();
    private readonly TimeProvider _time;
    private long _lastTimestamp;
    private Stamp _last;

    /// <param name="lastKnown">The latest time in what earlier runs have stored, if there were any.</param>
    public EventClock(TimeProvider time, Instant? lastKnown)
    {
        _time = time;
        _lastTimestamp = time.GetTimestamp();
        var floor = lastKnown ?? EarliestPlausible;
        _last = new Stamp(HostIsUnset ? floor : Instant.Max(floor, Host), TimeSpan.Zero);
    }

    /// <summary>
    /// Whether the host believes that it is before 2025, as one without a battery does after a power cut.
    /// </summary>
    public bool HostIsUnset => Host < EarliestPlausible;

    private Instant Host => Instant.From(_time.GetUtcNow());

    public Stamp Read()
    {
        lock (_lock)
        {
            var before = _time.GetTimestamp();
            var host = Host;

            // A thread may stall between two readings, and that must not pass for a step.
            var doubt = _time.GetElapsedTime(before);
            var elapsed = _time.GetElapsedTime(_lastTimestamp, before);
            _lastTimestamp = before;
            _last = Advance(host, elapsed, doubt);
            return _last;
        }
    }

    private Stamp Advance(Instant host, TimeSpan elapsed, TimeSpan doubt)
    {
        var expected = _last.At + elapsed;
        if (host < EarliestPlausible)
        {
            return RiseTo(expected);
        }

        var offset = host - expected;
        return offset > SmallestStep + doubt || offset < -LongestSlew
            ? new Stamp(host, _last.Stepped + offset)
            : RiseTo(Instant.Max(host, _last.At + (elapsed * SlewRate)));
    }

    private Stamp RiseTo(Instant at) => _last with { At = Instant.Max(at, _last.At + Resolution) };
}
