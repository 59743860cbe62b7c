using FleetManager.Domain;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Frames;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiCommand;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>
/// Judges one port's replies, and says what to ask it next. The hard case is a reply with the diagnostic flag and no
/// UID: an empty field and a missing head look the same, so it is held back until the codes have explained it.
/// </summary>
internal sealed class ChannelWatch(ChannelSetup setup, IProtocolOutput output)
{
    /// <summary>How long codes count as current. An XU follows every DI, and this is what ends that loop.</summary>
    private static readonly TimeSpan CodesLast = TimeSpan.FromMilliseconds(500);

    /// <summary>The codes since the flag was last clear; null before the port has said anything.</summary>
    private Diagnosis? _diagnosis;
    private TimeSpan _diagnosisExpires = TimeSpan.MinValue;
    private FlaggedEmpty _flaggedEmpty;
    private bool _sees;

    /// <summary>Whether the latest XU frame had the flag and no UID, and how far we are with that.</summary>
    private enum FlaggedEmpty
    {
        No,
        Held,
        Explained,
    }

    public ChannelSetup Setup => setup;

    /// <summary>The request that this port needs next. It stands until answered, so a lost one is repeated.</summary>
    public AsciiCommand? Wanted { get; private set; } = ConfigureChannel;

    public TimeSpan AskedAt { get; private set; } = TimeSpan.MinValue;

    public TimeSpan? UnansweredSince { get; private set; }

    public TimeSpan SampledAt { get; private set; } = TimeSpan.MinValue;

    /// <summary>Why only a new connection can help, if so: a port is set up once per connection.</summary>
    public string? Failure { get; private set; }

    private Diagnosis Diagnosis => _diagnosis ?? Diagnosis.None;

    /// <summary>The request to send now: the wanted one, or else a probe.</summary>
    public AsciiCommand Ask(TimeSpan now)
    {
        AskedAt = now;
        UnansweredSince ??= now;
        return Wanted ??= WatchUid;
    }

    public void Answered(AsciiCommand command)
    {
        UnansweredSince = null;
        Wanted = Wanted == command ? null : Wanted;
    }

    public void OnConfigured(bool flagged) => Wanted = flagged ? Diagnose : WatchUid;

    public void OnUid(ReadOnlySpan<byte> hex, bool flagged, TimeSpan now)
    {
        if (Wanted == ConfigureChannel)
        {
            return;
        }

        SampledAt = now;
        var codesAreCurrent = now < _diagnosisExpires;
        if (!hex.IsEmpty)
        {
            OnTag(hex, flagged, codesAreCurrent);
        }
        else if (!flagged)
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

    public void OnCodes(IEnumerable<string> codes, TimeSpan now)
    {
        if (Wanted == ConfigureChannel)
        {
            return;
        }

        // Where reading clears the codes, an empty list does not take back what we were told before.
        var diagnosis = new Diagnosis(codes);
        Report(diagnosis.Codes.Count > 0 ? diagnosis : Diagnosis);
        _diagnosisExpires = now + CodesLast;
        Wanted = WatchUid;
        if (Diagnosis.Impact == Impact.SetupRefused)
        {
            Failure = $"the unit refused the set-up of channel {setup.Number}: {Diagnosis.Detail}";
        }
        else if (_flaggedEmpty == FlaggedEmpty.Held && Diagnosis.Impact == Impact.SetupInDoubt)
        {
            Wanted = GetChannel;
        }
        else if (_flaggedEmpty == FlaggedEmpty.Held)
        {
            Explain();
        }
    }

    public void OnMode(ChannelMode mode)
    {
        Wanted = WatchUid;
        if (mode != ChannelMode.Rfid)
        {
            Failure = $"channel {setup.Number} has lost or refused its set-up: {Diagnosis.Detail}";
        }
        else if (_flaggedEmpty == FlaggedEmpty.Held)
        {
            Explain();
        }
    }

    private void OnTag(ReadOnlySpan<byte> hex, bool flagged, bool codesAreCurrent)
    {
        // The next tag overtook the DI reply. The head works and the standing codes are harmless: that was a departure.
        if (_flaggedEmpty == FlaggedEmpty.Held && Diagnosis.Impact == Impact.Harmless)
        {
            Sample([]);
        }

        _flaggedEmpty = FlaggedEmpty.No;
        if (!flagged)
        {
            ClearCodes();
        }
        else if (!codesAreCurrent)
        {
            WantCodes();
        }

        var length = hex.Length / 2;
        if (length is < TagId.MinBytes or > TagId.MaxBytes)
        {
            output.Unsure(setup.Number, $"a UID of {length} bytes; ids have {TagId.MinBytes} to {TagId.MaxBytes}");
            return;
        }

        Span<byte> uid = stackalloc byte[length];
        Convert.FromHexString(hex, uid, out _, out _);
        Sample([TagId.FromBytes(uid)]);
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

    private void Explain()
    {
        _flaggedEmpty = FlaggedEmpty.Explained;
        if (Diagnosis.Gap is { } reason)
        {
            _sees = false;
            output.Blind(setup.Number, reason, Diagnosis.Detail);
        }
        else if (Diagnosis.Impact == Impact.ReadFailed)
        {
            output.Unsure(setup.Number, Diagnosis.Detail);
        }
        else
        {
            Sample([]);
        }
    }

    private void WantCodes() => Wanted = Wanted == GetChannel ? GetChannel : Diagnose;

    private void ClearCodes()
    {
        _diagnosisExpires = TimeSpan.MinValue;
        Report(Diagnosis.None);
    }

    private void Report(Diagnosis diagnosis)
    {
        if (_diagnosis?.Codes != diagnosis.Codes)
        {
            _diagnosis = diagnosis;
            output.Diagnosed(setup.Number, diagnosis.Codes);
        }
    }

    private void Sample(ValueList<TagId> tags)
    {
        _sees = true;
        output.Sampled(setup.Number, tags);
    }
}
