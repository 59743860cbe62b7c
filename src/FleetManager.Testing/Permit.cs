using FleetManager.Domain;
using FleetManager.Domain.Events;

namespace FleetManager.Testing;

/// <summary>Whether a part may be worked at a station, in the HTTP API's words.</summary>
public sealed class Permit
{
    private readonly PermitDecided _decided;

    internal Permit(PermitDecided decided) => _decided = decided;

    public bool Allowed => _decided.IsAllowed;

    /// <summary>The codes of why not: <c>skipped</c>, <c>quarantined</c> and so on.</summary>
    public IReadOnlyList<string> Reasons => [.. _decided.Reasons.Select(reason => Spelling.Of(reason.Code)).Distinct()];

    /// <summary>Null unless just one part is there.</summary>
    public string? Tag => _decided.Part?.Tag.Hex;

    public string? Label => _decided.Part?.Label;

    public string? Variant => _decided.Variant;

    public override string ToString() =>
        Allowed ? "allowed" : $"refused: {string.Join(' ', _decided.Reasons.Select(reason => reason.Text))}";
}
