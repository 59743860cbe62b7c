using FleetManager.Domain;
using FleetManager.Domain.Time;

namespace FleetManager.Tests.Support;

/// <summary>Tags and times that tests share.</summary>
internal static class Samples
{
    public static readonly TagId A = TagId.Parse("E00401004C5F494C");
    public static readonly TagId B = TagId.Parse("E004015039BB7F79");
    public static readonly TagId C = TagId.Parse("E00801138CA1D7CB");

    public static readonly Instant Noon = Instant.From(new DateTimeOffset(2026, 3, 2, 12, 0, 0, TimeSpan.Zero));

    public static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    /// <summary>That many milliseconds after <see cref="Noon"/>.</summary>
    public static Instant T(double milliseconds) => Noon + Ms(milliseconds);
}
