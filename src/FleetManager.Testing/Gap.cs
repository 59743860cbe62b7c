using FleetManager.Domain;

namespace FleetManager.Testing;

/// <summary>A span in which a channel could not see.</summary>
public sealed class Gap
{
    private readonly History.Queries.Gap _gap;

    internal Gap(History.Queries.Gap gap) => _gap = gap;

    public string Reader => _gap.Reader;

    public int Channel => _gap.Channel;

    public string? Station => _gap.Station;

    /// <summary>The last good contact.</summary>
    public DateTimeOffset From => _gap.From.ToDateTimeOffset();

    /// <summary>The first good sample; null while the gap lasts.</summary>
    public DateTimeOffset? To => _gap.To?.ToDateTimeOffset();

    /// <summary>As the HTTP API spells it: <c>unreachable</c>, <c>no-head</c>, <c>stopped</c> and so on.</summary>
    public string Reason => Spelling.Of(_gap.Reason);

    /// <summary>The cause, in words for people.</summary>
    public string Detail => _gap.Detail;

    public override string ToString() => $"{Reader}/{Channel} {Reason}, {_gap.From} to {_gap.To}: {Detail}";
}
