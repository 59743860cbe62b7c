using System.Text.Json.Serialization;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Imports;

namespace FleetManager.Hosting.Imports;

/// <summary>What was understood of a file of old history, and what came of it.</summary>
public sealed class ImportReport(string source, bool dryRun, int imported, VisitLog log)
{
    private const int SampleSize = 5;

    /// <summary>Where it came from. Its visits have that for their reader.</summary>
    public string Source => source;

    /// <summary>Whether it was only read, and nothing was stored.</summary>
    public bool DryRun => dryRun;

    /// <summary>The visits that it has added or, in a dry run, would add.</summary>
    public int Imported => imported;

    /// <summary>Its visits that had been imported before, from any source.</summary>
    public int Known { get; } = log.Visits.Count - imported;

    /// <summary>Its rows, without the header and the empty ones.</summary>
    public int Rows { get; } = log.Rows;

    /// <summary>The rows that mergeMs has made part of another's visit.</summary>
    public int Merged { get; } = log.Merged;

    /// <summary>The rows that say just what another does.</summary>
    public int Repeated { get; } = log.Repeated;

    /// <summary>How many different tags it has.</summary>
    public int Tags { get; } = log.Tags;

    /// <summary>Its first arrival.</summary>
    public Instant From { get; } = log.Visits[0].ArrivedAt;

    /// <summary>Its last departure.</summary>
    public Instant To { get; } = log.Visits.Max(visit => visit.DepartedAt);

    /// <summary>Its stations, by name.</summary>
    public IReadOnlyList<ImportedStation> Stations { get; } =
    [
        .. log.Visits.AggregateBy(visit => visit.Station, (ImportedStation?)null, With)
            .Select(station => station.Value!).OrderBy(station => station.Name, StringComparer.Ordinal),
    ];

    /// <summary>What the file calls each column that was read.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; } = log.Columns;

    /// <summary>Its other columns.</summary>
    public IReadOnlyList<string> Ignored { get; } = log.Ignored;

    /// <summary>Its first few visits, as they were understood.</summary>
    public IReadOnlyList<SampleVisit> Sample { get; } =
    [
        .. log.Visits.Take(SampleSize).Select(visit => new SampleVisit(
            visit.Row, visit.Tag.Hex, visit.Label, visit.Station, visit.ArrivedAt, visit.DepartedAt)),
    ];

    /// <summary>The code page that the file was taken to be in, if that had to be worked out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Encoding { get; } = log.AssumedEncoding;

    private static ImportedStation With(ImportedStation? known, LoggedVisit visit) => known is null
        ? new(visit.Station, Visits: 1, visit.ArrivedAt, visit.DepartedAt)
        : known with { Visits = known.Visits + 1, To = Instant.Max(known.To, visit.DepartedAt) };
}

/// <summary>One visit of a file.</summary>
/// <param name="Row">As a spreadsheet numbers it, from 1.</param>
/// <param name="ArrivedAt">When the tag came.</param>
/// <param name="DepartedAt">When it left.</param>
public sealed record SampleVisit(
    int Row, string Tag, string? Label, string Station, Instant ArrivedAt, Instant DepartedAt);
