using FleetManager.Domain;

namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>One port's part of a frame from the unit: status, a count, and what is counted (12.2).</summary>
internal sealed class PortReply(ReadOnlyMemory<byte> bytes)
{
    public const int PayloadAt = 2;

    private const int MaxUidBytes = 16;
    private const int MaxCodes = 4;
    private const int CodeBytes = 4;

    public Status Status => (Status)bytes.Span[0];

    public Pins Pins => (Pins)(bytes.Span[0] & 0x0F);

    public int Count => bytes.Span[1];

    public bool IsFlagged => Has(Status.Flagged);

    /// <summary>Whether the payload is where a UID would be, rather than user data or codes.</summary>
    public bool IsAboutUid => !Has(Status.UserData | Status.CodesReady);

    public ReadOnlySpan<byte> Payload => bytes.Span.Slice(PayloadAt, PayloadBytes(bytes.Span));

    public TagId? Uid => IsAboutUid && Has(Status.TagPresent) && Count is >= TagId.MinBytes and <= MaxUidBytes
        ? TagId.FromBytes(Payload)
        : null;

    public IEnumerable<string> Codes => Payload.ToArray().Chunk(CodeBytes).Select(Convert.ToHexString);

    /// <summary>The bytes that a port's count claims, up to the most that there can be.</summary>
    public static int PayloadBytes(ReadOnlySpan<byte> port) => ((Status)port[0]).HasFlag(Status.CodesReady)
        ? Math.Min((int)port[1], MaxCodes) * CodeBytes
        : Math.Min((int)port[1], PortRequest.MaxDataBytes);

    /// <summary>Whether any of these bits is set.</summary>
    public bool Has(Status bits) => (Status & bits) != 0;
}
