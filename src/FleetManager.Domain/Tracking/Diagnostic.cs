namespace FleetManager.Domain.Tracking;

/// <summary>A device's own code, in upper-case hex, with an English text that says what to try.</summary>
public sealed record Diagnostic(string Code, string Text);
