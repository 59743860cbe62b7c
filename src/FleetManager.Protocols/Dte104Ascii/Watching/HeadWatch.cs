using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Frames;

namespace FleetManager.Protocols.Dte104Ascii.Watching;

/// <summary>What a head's field is doing. Only while it is on does "no tag" say that there is none.</summary>
internal enum Antenna
{
    On,

    /// <summary>Told to switch off. The push that this causes may overtake the reply.</summary>
    GoingOff,
    Off,

    /// <summary>On again, but the head may not have found the tag yet.</summary>
    Searching,
}

/// <summary>
/// A port with a read/write head. The hard case is a reply with the diagnostic flag and no UID: an empty field and a
/// missing head look the same, so it is held back until the codes have explained it.
/// </summary>
internal sealed class HeadWatch(ChannelSetup setup, IProtocolOutput output)
    : ChannelWatch(setup, AsciiCommand.WatchUid, output)
{
    private static readonly TimeSpan SearchTime = TimeSpan.FromMilliseconds(200);

    /// <summary>Nothing is pushed when a fault passes over an empty field, and a probe may be seconds away.</summary>
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(250);

    private FlaggedEmpty _flaggedEmpty;
    private TimeSpan _searchEnds;
    private TagId? _latestTag;
    private bool _sees;

    /// <summary>Whether the latest frame had the flag and no UID, and how far we are with that.</summary>
    private enum FlaggedEmpty
    {
        No,
        Held,
        Explained,
    }

    public Antenna Antenna { get; private set; }

    /// <summary>The latest sample. It holds only while there is no <see cref="Obstacle"/>.</summary>
    public ValueList<TagId> Field { get; private set; }

    /// <summary>Why the head cannot tell what is in its field, if so.</summary>
    public Failure? Obstacle { get; private set; }

    /// <summary>How often a tag has come that was not the one before.</summary>
    public int Newcomers { get; private set; }

    public override TimeSpan PollAt =>
        Antenna == Antenna.Searching ? _searchEnds
        : Obstacle is { Code: FailureCode.DeviceError } ? AskedAt + RetryAfter
        : TimeSpan.MaxValue;

    protected override bool AwaitsCodes => _flaggedEmpty == FlaggedEmpty.Held;

    public void OnUid(in AsciiFrame frame, TimeSpan now)
    {
        if (Wanted == AsciiCommand.ConfigureChannel)
        {
            return;
        }

        SampledAt = now;
        if (Antenna != Antenna.On && !IsTelling(hasTag: !frame.Payload.IsEmpty, now))
        {
            return;
        }

        var codesAreCurrent = CodesAreCurrent(now);
        if (!frame.Payload.IsEmpty)
        {
            OnTag(frame, codesAreCurrent);
        }
        else if (!frame.Flagged)
        {
            OnCleanEmpty(codesAreCurrent);
        }
        else if (_flaggedEmpty == FlaggedEmpty.Explained && codesAreCurrent)
        {
            Explain();
        }
        else
        {
            _flaggedEmpty = FlaggedEmpty.Held;
            WantCodes();
        }
    }

    public void AntennaGoesOff() => Antenna = Antenna == Antenna.Off ? Antenna.Off : Antenna.GoingOff;

    public void AntennaStaysOn() => Antenna = Antenna == Antenna.GoingOff ? Antenna.On : Antenna;

    public void AntennaIsOff(string detail)
    {
        (Antenna, _flaggedEmpty) = (Antenna.Off, FlaggedEmpty.No);
        GoBlind(GapReason.AntennaOff, detail);
    }

    public void AntennaIsOn(TimeSpan now)
    {
        if (Antenna == Antenna.Off)
        {
            (Antenna, _searchEnds) = (Antenna.Searching, now + SearchTime);
        }
    }

    protected override void Explain()
    {
        _flaggedEmpty = FlaggedEmpty.Explained;
        if (Diagnosis.Gap is { } reason)
        {
            GoBlind(reason, Diagnosis.Detail);
        }
        else if (Diagnosis.Impact == Impact.ReadFailed)
        {
            Doubt(Diagnosis.Detail, Diagnosis.Gravest?.Code);
        }
        else
        {
            Sample([]);
        }
    }

    private bool IsTelling(bool hasTag, TimeSpan now)
    {
        if (Antenna == Antenna.Searching && (hasTag || now >= _searchEnds))
        {
            Antenna = Antenna.On;
        }

        return Antenna == Antenna.On || (Antenna == Antenna.GoingOff && hasTag);
    }

    private void OnTag(in AsciiFrame frame, bool codesAreCurrent)
    {
        // The next tag overtook the DI reply. The head works and the standing codes are harmless: that was a departure.
        if (_flaggedEmpty == FlaggedEmpty.Held && Diagnosis.Impact == Impact.Harmless)
        {
            Sample([]);
        }

        _flaggedEmpty = FlaggedEmpty.No;
        if (!frame.Flagged)
        {
            ClearCodes();
        }
        else if (!codesAreCurrent)
        {
            WantCodes();
        }

        if (frame.Tag() is not { } tag)
        {
            Doubt(frame.UidFault());
            return;
        }

        Newcomers += tag == _latestTag ? 0 : 1;
        _latestTag = tag;
        Sample([tag]);
    }

    private void OnCleanEmpty(bool codesAreCurrent)
    {
        // Reading a fault's code may clear the flag for a moment. Believe the next probe, and be first in line for it.
        if (!_sees && codesAreCurrent && Diagnosis.Gap is not null)
        {
            SampledAt = TimeSpan.MinValue;
            return;
        }

        _flaggedEmpty = FlaggedEmpty.No;
        ClearCodes();
        Sample([]);
    }

    private void Sample(ValueList<TagId> tags)
    {
        (_sees, Field, Obstacle) = (true, tags, null);
        Output.Sampled(Setup.Number, tags);
    }

    private void Doubt(string detail, string? code = null)
    {
        Obstacle = new Failure(FailureCode.DeviceError, $"The head cannot tell which tag is there: {detail}", code);
        Output.Unsure(Setup.Number, detail);
    }

    private void GoBlind(GapReason reason, string detail)
    {
        (_sees, Obstacle) = (false, new Failure(FailureCode.Offline, $"Channel {Setup.Number} cannot see: {detail}"));
        Output.Blind(Setup.Number, reason, detail);
    }
}
