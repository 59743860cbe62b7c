using FleetManager.Domain;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Frames;

namespace FleetManager.Protocols.IutF191Expert;

/// <summary>
/// The tags before the head. It tells of changes only. When it starts to watch it lists the tags with no end marker,
/// and says nothing of those that left meanwhile: they are dropped once it has been quiet for a while.
/// </summary>
internal sealed class FieldWatch(HeadPort port, TimeSpan settle)
{
    /// <summary>Far above the 20 that the head can tell apart.</summary>
    private const int MostTags = 256;

    /// <summary>A head that has not even said "empty" gets this many quiet periods.</summary>
    private const int SilentPeriods = 3;

    /// <summary>A field that never goes quiet has been listed after this many.</summary>
    private const int BusyPeriods = 20;

    /// <summary>How long the tags are vouched for while a command keeps the head from watching them.</summary>
    private static readonly TimeSpan Trust = TimeSpan.FromSeconds(1);

    /// <summary>The longest that an arrival waits for the telegram with its signal.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(60);

    private readonly OrderedDictionary<TagId, Presence> _tags = [];
    private Listing? _listing;
    private Presence? _latest;
    private int _round;
    private bool _isKnown;
    private bool? _sendsSignals;
    private TimeSpan _watchedAt;
    private TimeSpan _holdUntil;

    public bool IsListing => _listing is not null;

    public ValueList<TagId> Tags => [.. _tags.Keys];

    /// <summary>As the tag was last seen. Its PC word changes with use.</summary>
    public byte[]? PcOf(TagId tag) => _tags.GetValueOrDefault(tag)?.Pc;

    public int? RssiOf(TagId tag) => _tags.GetValueOrDefault(tag)?.Rssi;

    public bool HasTwin(TagId tag) => _tags.GetValueOrDefault(tag)?.TwinRound == _round;

    /// <summary>The head is about to name every tag again.</summary>
    public void BeginRound() => _round++;

    /// <param name="thorough">Whether to wait for the quiet even if every known tag has been named.</param>
    public void BeginListing(bool thorough)
    {
        BeginRound();
        _listing = new Listing(port.Now, thorough || !_isKnown);
    }

    /// <summary>Nothing is reported until the field has been listed again.</summary>
    public void Forget()
    {
        _tags.Clear();
        (_isKnown, _listing) = (false, null);
    }

    /// <summary>Takes a telegram of an unfiltered command.</summary>
    public void Hear(Reply reply, Sighting? sighting)
    {
        // What was held back for a signal goes out before anything can undo it.
        _holdUntil = TimeSpan.Zero;
        if (reply.Status == IutStatus.Information)
        {
            var about = sighting?.Tag is { } named ? _tags.GetValueOrDefault(named) : _latest;
            about?.Rssi = reply.Rssi ?? about.Rssi;
            _sendsSignals = true;
            Report();
            return;
        }

        Report();
        _latest = null;
        _listing = _listing is null ? null : _listing with { IsAnswered = true };
        switch (reply.Status, sighting?.Tag)
        {
            case (IutStatus.Success or IutStatus.DuplicateEpc, { } tag):
                See(tag, sighting!.Pc, isTwin: reply.Status == IutStatus.DuplicateEpc);
                break;
            case (IutStatus.TagLeft, { } tag) when reply.Code.IsContinuous():
                // Only these count their misses (E5). From a single command it would be one failed access.
                Leave(tag);
                break;
            case (IutStatus.TagLeft, null) when reply is { Code: Opcode.KeepReadingEpc, NamesNoTag: true }:
                // One inventory can miss a tag, so even "empty" has to stand for the quiet period.
                BeginRound();
                _listing ??= new Listing(port.Now, IsThorough: false, IsAnswered: true);
                break;
        }
    }

    /// <summary>The head is watching the whole field, and has had nothing to say for this long.</summary>
    public void Watched(TimeSpan quiet)
    {
        _watchedAt = port.Now;
        if (_listing is { } listing
            && (quiet >= (listing.IsAnswered ? settle : SilentPeriods * settle)
                || port.Now - listing.Since >= BusyPeriods * settle
                || (listing is { IsAnswered: true, IsThorough: false } && _tags.Values.All(IsNamed))))
        {
            (_listing, _isKnown) = (null, true);
            Drop(presence => !IsNamed(presence));
        }
    }

    /// <summary>A single command has named every tag. One that two of them miss, a while apart, has left.</summary>
    public void Surveyed()
    {
        _watchedAt = port.Now;
        foreach (var presence in _tags.Values.Where(presence => !IsNamed(presence)))
        {
            presence.MissedAt ??= port.Now;
        }

        Drop(presence => port.Now - presence.MissedAt >= settle);
    }

    public void Report()
    {
        if (!_isKnown || port.Now < _holdUntil)
        {
            return;
        }

        if (port.Now - _watchedAt > Trust)
        {
            port.Output.Unsure(HeadPort.Channel, "A command keeps the head from watching its whole field.");
            return;
        }

        // Judged by two rounds, so that the diagnostic does not flicker while the head lists its tags again.
        var hasTwins = _tags.Values.Any(presence => presence.TwinRound >= _round - 1);
        port.Output.Diagnosed(HeadPort.Channel, hasTwins ? [IutStatus.DuplicateEpc.ToDiagnostic()] : []);
        ValueList<int> rssi = [.. _tags.Values.Select(presence => presence.Rssi).OfType<int>()];
        port.Output.Sampled(HeadPort.Channel, Tags, rssi.Count == _tags.Count ? rssi : []);
    }

    private void See(TagId tag, byte[] pc, bool isTwin)
    {
        if (!_tags.TryGetValue(tag, out _latest))
        {
            _tags[tag] = _latest = _tags.Count < MostTags
                ? new Presence()
                : throw new HeadException(GapReason.DeviceFault, $"The head names more than {MostTags} tags at once.");

            // A head that has sent no signal after its first tag is not waited for again.
            _holdUntil = _sendsSignals is false ? TimeSpan.Zero : port.Now + SignalDelay;
            _sendsSignals ??= false;
        }

        (_latest.Pc, _latest.Round, _latest.MissedAt) = (pc, _round, null);
        _latest.TwinRound = isTwin ? _round : _latest.TwinRound;
    }

    private void Leave(TagId tag)
    {
        // The head misses a tag only after whole inventories, so its first list is complete by now.
        _isKnown = true;
        Report();
        _tags.Remove(tag);
        Report();
    }

    private bool IsNamed(Presence presence) => presence.Round == _round;

    private void Drop(Func<Presence, bool> isGone)
    {
        foreach (var tag in Tags.Where(tag => isGone(_tags[tag])))
        {
            _tags.Remove(tag);
        }

        Report();
    }

    private sealed record Listing(TimeSpan Since, bool IsThorough, bool IsAnswered = false);

    private sealed class Presence
    {
        public byte[] Pc { get; set; } = [];

        public int? Rssi { get; set; }

        public int Round { get; set; }

        public int? TwinRound { get; set; }

        public TimeSpan? MissedAt { get; set; }
    }
}
