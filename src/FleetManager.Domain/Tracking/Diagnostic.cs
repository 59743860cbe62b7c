namespace FleetManager.Domain.Tracking;

/// <summary>
/// A device's own code in upper-case hex, or a word of its driver's, with an English text that says what to try.
/// </summary>
public sealed record Diagnostic(string Code, string Text);
