using System.Globalization;

namespace FleetManager.Domain.Time;

/// <summary>A moment in UTC, in microseconds since 1970.</summary>
public readonly record struct Instant(long Microseconds) : IComparable<Instant>
{
    public static Instant From(DateTimeOffset time) =>
        new((time.UtcTicks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMicrosecond);

    public static Instant? OrNull(long? microseconds) => microseconds is { } value ? new Instant(value) : null;

    public static Instant Min(Instant a, Instant b) => a < b ? a : b;

    public static Instant Max(Instant a, Instant b) => a > b ? a : b;

    public static Instant operator +(Instant at, TimeSpan span) => new(at.Microseconds + span.ToMicroseconds());

    public static Instant operator -(Instant at, TimeSpan span) => new(at.Microseconds - span.ToMicroseconds());

    public static TimeSpan operator -(Instant to, Instant from) =>
        TimeSpan.FromMicroseconds(to.Microseconds - from.Microseconds);

    public static bool operator <(Instant left, Instant right) => left.Microseconds < right.Microseconds;

    public static bool operator >(Instant left, Instant right) => left.Microseconds > right.Microseconds;

    public static bool operator <=(Instant left, Instant right) => left.Microseconds <= right.Microseconds;

    public static bool operator >=(Instant left, Instant right) => left.Microseconds >= right.Microseconds;

    public int CompareTo(Instant other) => Microseconds.CompareTo(other.Microseconds);

    public DateTimeOffset ToDateTimeOffset() => DateTimeOffset.UnixEpoch + TimeSpan.FromMicroseconds(Microseconds);

    public override string ToString() =>
        ToDateTimeOffset().ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture);
}
