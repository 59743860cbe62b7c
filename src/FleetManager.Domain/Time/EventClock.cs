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
/// that is set back by up to an hour, and runs on by itself while that is unset. Whenever the host's clock is set, it
/// begins a <see cref="ClockEra"/>.
/// </summary>
public sealed class EventClock
{
    internal static readonly Instant EarliestPlausible = Instant.From(new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero));
    internal static readonly TimeSpan SmallestStep = TimeSpan.FromSeconds(1);
    internal static readonly TimeSpan LongestSlew = TimeSpan.FromHours(1);

    private static readonly TimeSpan Resolution = TimeSpan.FromMicroseconds(1);
    private const double SlewRate = 0.95;

    private readonly Lock _lock = new();
    private readonly TimeProvider _time;
    private readonly List<ClockEra> _eras = [];
    private long _lastTimestamp;
    private Stamp _last;
    private TimeSpan _lastLead;
    private TimeSpan _lastDoubt;

    /// <param name="lastKnown">The latest time in what earlier runs have stored, if there were any.</param>
    public EventClock(TimeProvider time, Instant? lastKnown)
    {
        _time = time;
        _lastTimestamp = time.GetTimestamp();
        var floor = lastKnown ?? EarliestPlausible;
        var host = Host;
        var keepsFloor = host < EarliestPlausible || (host < floor && floor - host <= LongestSlew);
        _last = new Stamp(keepsFloor ? floor : host, TimeSpan.Zero);
        _lastLead = _last.At - host;
        BeginEra(by: _last.At - floor);
    }

    /// <summary>
    /// Whether the host believes that it is before 2025, as one without a battery does after a power cut.
    /// </summary>
    public bool HostIsUnset => Host < EarliestPlausible;

    /// <summary>How many eras this run has had, as of the last reading.</summary>
    public int EraCount
    {
        get
        {
            lock (_lock)
            {
                return _eras.Count;
            }
        }
    }

    private Instant Host => Instant.From(_time.GetUtcNow());

    /// <param name="number">Counted from 0, the run's start.</param>
    public ClockEra Era(int number)
    {
        lock (_lock)
        {
            return _eras[number];
        }
    }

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
            var stepped = _last.Stepped;
            _last = Advance(host, elapsed, doubt);

            var lead = _last.At - host;
            var wasSet = (lead - _lastLead).Duration() > SmallestStep + doubt + _lastDoubt + SlewedIn(elapsed);
            var hasCaughtUp = _eras[^1].Lead > TimeSpan.Zero && lead <= Resolution;
            (_lastLead, _lastDoubt) = (lead, doubt);
            if (_last.Stepped != stepped || wasSet || hasCaughtUp)
            {
                BeginEra(by: _last.Stepped - stepped);
            }

            return _last;
        }
    }

    /// <summary>The most that it can lose against the host's clock while its own readings advance so far.</summary>
    internal static TimeSpan SlewedIn(TimeSpan span) => Spans.Min(span * ((1 - SlewRate) / SlewRate), LongestSlew);

    private void BeginEra(TimeSpan by)
    {
        var uptime = TimeSpan.FromMicroseconds(_time.GetElapsedTime(0, _lastTimestamp).ToMicroseconds());
        _eras.Add(new ClockEra(_last.At, by, _lastLead > SmallestStep ? _lastLead : TimeSpan.Zero, uptime));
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
