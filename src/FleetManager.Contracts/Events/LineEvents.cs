using System.ComponentModel;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.Contracts.Events;

[Description("The program started, or its line changed.")]
public sealed class LineConfiguredEvent(PublishedEvent published, LineConfigured e) : Event(published)
{
    public IReadOnlyList<string> Stations => [.. e.Line.Stations];

    public IReadOnlyList<ConfiguredChannel> Channels =>
        [.. e.Line.Assignments.Select(at => new ConfiguredChannel(at.Channel.Reader, at.Channel.Number, at.Station))];

    public IReadOnlyList<ConfiguredRoute> Routes => [.. e.Line.Routes.Select(ConfiguredRoute.From)];
}

public sealed record ConfiguredChannel(string Reader, int Channel, string? Station);

[Description("The host's clock stepped.")]
public sealed class ClockSteppedEvent(PublishedEvent published, ClockStepped e) : Event(published)
{
    /// <summary>With clock.stepped: negative for a step back.</summary>
    public long ByMs => e.By.ToMilliseconds();
}

[Description("The database was restored from a backup.")]
public sealed class HistoryRestoredEvent(PublishedEvent published, HistoryRestored e) : Event(published)
{
    public Instant BackupAt => e.BackupAt;

    /// <summary>With history.restored: events between this position and this event are lost.</summary>
    public long LastPosition => e.LastPosition;
}

[Description("Old records of the journal were sealed.")]
public sealed class JournalSealedEvent(PublishedEvent published, JournalSealed e) : Event(published)
{
    /// <summary>With journal.sealed: the SHA-256 of the latest block, which covers all blocks before it.</summary>
    public string Digest => e.Digest;

    /// <summary>With journal.sealed: the highest position that the blocks hold.</summary>
    public long LastPosition => e.LastPosition;

    /// <summary>With journal.sealed: the time of the newest sealed record.</summary>
    public Instant Until => e.Until;
}
