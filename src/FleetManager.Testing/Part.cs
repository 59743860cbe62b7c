using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.History.Parts;

namespace FleetManager.Testing;

/// <summary>One part's record, in the HTTP API's words.</summary>
public sealed class Part
{
    private readonly PartRecord _record;

    internal Part(PartRecord record) => _record = record;

    /// <summary>Null if it has none.</summary>
    public string? Label => _record.Label;

    /// <summary>Null while that is not known.</summary>
    public string? Variant => _record.Variant;

    /// <summary>Every tag that has carried it, in upper-case hex.</summary>
    public IReadOnlyList<string> Tags => [.. _record.Tags];

    public string? Route => _record.Route;

    /// <summary><c>in-progress</c>, <c>finished</c>, <c>nonconforming</c> and so on.</summary>
    public string Status => Spelling.Of(_record.Status);

    /// <summary>Null between stations.</summary>
    public string? Station => _record.Station;

    public string? LastStation => _record.LastStation;

    /// <summary>Where it may go next.</summary>
    public IReadOnlyList<string> Next => [.. _record.Next];

    /// <summary>The latest value of each field of its tags: text, a <see cref="double"/> or null.</summary>
    public IReadOnlyDictionary<string, object?> Fields => ValuesOf(_record.Fields);

    /// <summary>Every one, oldest first.</summary>
    public IReadOnlyList<Result> Results => [.. _record.Results.Select(result => new Result(result))];

    /// <summary>What the routes now find wrong with it, oldest first: <c>skipped</c> and so on.</summary>
    public IReadOnlyList<string> Deviations => [.. _record.Deviations.Select(each => Spelling.Of(each.Kind))];

    /// <summary>The ids of the quarantines that hold it now.</summary>
    public IReadOnlyList<long> Quarantines => [.. _record.Quarantines.Select(held => held.Id)];

    /// <summary>The containers and assemblies that it is in, innermost first.</summary>
    public IReadOnlyList<string> Within => _record.Within;

    /// <summary>The parts that are in it.</summary>
    public IReadOnlyList<string> Contents => [.. _record.Contents.Select(item => item.Part).OfType<string>()];

    /// <summary>The lots that are in it.</summary>
    public IReadOnlyList<string> Lots => [.. _record.Contents.Select(item => item.Lot).OfType<string>()];

    /// <summary>Why it may hold, or be in, something other than a station has recorded.</summary>
    public IReadOnlyList<string> PackingProblems => _record.PackingProblems;

    public override string ToString() => $"{_record.Name}, {Status}, last seen at {LastStation ?? "no station"}";

    internal static Dictionary<string, object?> ValuesOf(JsonObject values) => values.ToDictionary(
        each => each.Key,
        object? (each) =>
            each.Value?.GetValueKind() == JsonValueKind.Number ? (double)each.Value : (string?)each.Value);
}
