namespace FleetManager.Domain.Time;

/// <summary>What may have to be added to a stamp to give the true time: anything from one span to another.</summary>
public readonly record struct Shift(TimeSpan Least, TimeSpan Most)
{
    public static Shift None => default;

    public static Shift Exactly(TimeSpan span) => new(span, span);

    public static Shift operator +(Shift shift, TimeSpan span) => new(shift.Least + span, shift.Most + span);

    /// <summary>The narrowest that holds all of them.</summary>
    public static Shift Around(IEnumerable<Shift> shifts) =>
        shifts.Aggregate((a, b) => new Shift(Spans.Min(a.Least, b.Least), Spans.Max(a.Most, b.Most)));
}
