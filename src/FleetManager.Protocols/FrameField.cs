namespace FleetManager.Protocols;

/// <summary>One field of a captured frame, explained.</summary>
/// <param name="Raw">As it stands in the frame: hex, or the characters of a text protocol.</param>
public sealed record FrameField(string Name, string Raw, string Meaning = "");

/// <summary>One reading of captured bytes, such as "UID reply".</summary>
/// <param name="Fault">What is wrong with the frame, if anything: a bad CRC, say.</param>
public sealed record DecodedFrame(string Title, IReadOnlyList<FrameField> Fields, string? Fault = null);
