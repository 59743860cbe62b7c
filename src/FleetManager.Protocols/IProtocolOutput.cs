using FleetManager.Domain;
using FleetManager.Domain.Tracking;

namespace FleetManager.Protocols;

/// <summary>
/// What a protocol asks for and what it has learned. Reports may repeat: the connection passes on only the changes.
/// </summary>
public interface IProtocolOutput
{
    void Send(ReadOnlySpan<byte> bytes);

    /// <summary>
    /// The device answered properly, with nothing to say about a channel. Any report below says this too.
    /// </summary>
    void Alive();

    /// <summary>A clean sample: exactly these tags are in the channel's field. None means a clean "no tag".</summary>
    void Sampled(int channel, ValueList<TagId> tags);

    /// <summary>The device answered but could not tell, as with an RF error. Two seconds of this are a gap.</summary>
    void Unsure(int channel, string detail);

    /// <summary>
    /// The device says that the channel cannot see. A gap begins at once, and ends with the next sample.
    /// </summary>
    void Blind(int channel, GapReason reason, string detail);

    /// <summary>The codes that now hold for a channel; none once they have cleared.</summary>
    void Diagnosed(int channel, ValueList<Diagnostic> diagnostics);

    /// <summary>
    /// Bytes that were no valid frame were dropped. If nothing better follows, this explains the outage.
    /// </summary>
    void Discarded(string why);

    /// <summary>The conversation cannot go on: end this connection and make a new one.</summary>
    void Fail(string why);
}
