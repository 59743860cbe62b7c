namespace FleetManager.Files;

/// <summary>What a file cannot say about itself, and the user can.</summary>
public sealed record CsvOptions
{
    /// <summary>The value of <c>--encoding</c>, such as <c>windows-1252</c> or <c>gbk</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The value of <c>--dates</c>.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The value of <c>--columns</c>.</summary>
    public ColumnNames Columns { get; init; } = ColumnNames.None;

    /// <summary>The zone of times that carry no offset.</summary>
    public TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Local;
}

/// <summary>Whether 01/02/2026 is the first of February or the second of January.</summary>
public enum DateOrder
{
    Dmy,
    Mdy,
}
