using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Actors.Connections;

/// <summary>
/// What one connection has heard of one channel. It turns repeated reports into changes, and doubt into a gap.
/// </summary>
internal sealed class ChannelWatch(ChannelPlan plan, Stamp started, StallWatch stalls)
{
    /// <summary>How long "don't know" may last before it is a gap.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Dictionary<int, bool> _inputs = [];
    private Instant _lastSample = started.Steady;
    private ValueList<TagId>? _tags;
    private GapReason? _blind;
    private (Instant Since, GapReason Reason, string Detail)? _doubt;

    public int Number => plan.Number;

    public TagFilter Filter { get; } = new(plan.TagPrefixes);

    public bool IsInDoubt => _doubt is not null && _blind is null or GapReason.Overloaded;

    public ValueList<Diagnostic>? Diagnostics { get; set; }

    public Observation? OnSample(Stamp now, ValueList<TagId> tags, ValueList<TagDetails> details = default)
    {
        var changed = _tags != tags;
        (_lastSample, _tags, _blind, _doubt) = (now.Steady, tags, null, null);
        return changed ? new Sampled(now.At, tags, details) : null;
    }

    /// <summary>
    /// A visit has one set of data, so <c>ReadOnArrival</c> goes before what the device reads unasked.
    /// </summary>
    public Observation? OnRead(Stamp now, TagId tag, byte[] data) => plan.ReadOnArrival is null && Filter.IsWanted(tag)
        ? new DataRead(now.At, tag, Convert.ToHexString(data), Failure: null)
        : null;

    public Observation? OnInput(Stamp now, int input, bool on)
    {
        var changed = !_inputs.TryGetValue(input, out var before) || before != on;
        _inputs[input] = on;
        return changed ? new InputSampled(now.At, input, on) : null;
    }

    public void OnUnsure(Stamp now, string detail) =>
        _doubt = (_doubt?.Since ?? now.Steady, GapReason.DeviceFault, detail);

    /// <summary>
    /// Bytes were lost that may have told of a change. The unit's other channels no longer vouch for this one.
    /// </summary>
    public void OnLostFrame(Stamp now, Instant lastFrame, string detail)
    {
        if (_tags is not null && _doubt is null)
        {
            (_lastSample, _doubt) = (lastFrame, (now.Steady, GapReason.Unreachable, detail));
        }
    }

    public Observation? OnTime(Stamp now) => IsInDoubt && now.Steady - _doubt!.Value.Since >= Patience
        ? OnFault(now, _doubt.Value.Detail, _doubt.Value.Reason)
        : null;

    /// <summary>
    /// A driver takes a time-out for the device's fault. If our own stall explains it, the device gets its time anew.
    /// </summary>
    public Observation? OnFault(Stamp now, string detail, GapReason reason = GapReason.DeviceFault)
    {
        if (_blind is null && stalls.Explain(now.Steady - _lastSample) is { } stall)
        {
            _doubt = (now.Steady, reason, detail);
            return OnBlind(now, GapReason.Overloaded, stall);
        }

        return OnBlind(now, reason, detail);
    }

    public Observation? OnBlind(Stamp now, GapReason reason, string detail)
    {
        if (_blind == reason)
        {
            return null;
        }

        var since = _blind is null ? _lastSample + now.Stepped : now.At;
        (_tags, _blind) = (null, reason);
        return new Blind(now.At, since, reason, detail);
    }

    /// <summary>
    /// When the channel last saw, if it still does. A device that reports changes unasked vouches for all its channels
    /// with every frame, unless one of them is in doubt.
    /// </summary>
    public Instant? LastContact(Instant lastFrame) => _tags is null ? null : IsInDoubt ? _lastSample : lastFrame;
}
