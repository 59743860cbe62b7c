using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Domain.Tracking;

namespace FleetManager.Protocols;

/// <summary>Passes on all that a protocol puts out. A subclass overrides what it watches or changes.</summary>
/// <param name="next">Null where nobody else listens.</param>
internal abstract class OutputRelay(IProtocolOutput? next) : IProtocolOutput
{
    public virtual void Send(ReadOnlySpan<byte> bytes) => next?.Send(bytes);

    public virtual void Ask(MasterRequest request) => next?.Ask(request);

    public virtual void Alive() => next?.Alive();

    public virtual void Sampled(int channel, ValueList<TagId> tags, ValueList<TagDetails> details = default) =>
        next?.Sampled(channel, tags, details);

    public virtual void Read(int channel, TagId tag, byte[] data) => next?.Read(channel, tag, data);

    public virtual void Input(int channel, int input, bool on) => next?.Input(channel, input, on);

    public virtual void Unsure(int channel, string detail) => next?.Unsure(channel, detail);

    public virtual void Blind(int channel, GapReason reason, string detail) => next?.Blind(channel, reason, detail);

    public virtual void Diagnosed(int channel, ValueList<Diagnostic> diagnostics) =>
        next?.Diagnosed(channel, diagnostics);

    public virtual void Discarded(string why) => next?.Discarded(why);

    public virtual void Fail(string why) => next?.Fail(why);
}
