using FleetManager.Domain;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>Turns a reader's UID replies into samples and diagnostics.</summary>
internal sealed class FieldWatch(IProtocolOutput output)
{
    private const int Channel = 1;
    private const int UidBytes = 8;

    /// <summary>A tag at the field's edge fails every other poll; its code must not come and go with each.</summary>
    private static readonly TimeSpan CodesLast = TimeSpan.FromSeconds(2);

    private readonly SortedList<SygoleStatus, TimeSpan> _lastSeen = [];
    private ValueList<Diagnostic>? _reported;
    private bool _hadTag;

    /// <summary>Whether the latest reply lost a tag with the status that also stands for a failed read.</summary>
    public bool DoubtsDeparture { get; private set; }

    public void OnUid(SygoleStatus status, ValueList<byte> uid, TimeSpan now)
    {
        DoubtsDeparture = _hadTag && status == SygoleStatus.Failed;
        var isSample = status is SygoleStatus.Done or SygoleStatus.Failed or SygoleStatus.NoTag;
        if (!isSample)
        {
            _lastSeen[status] = now;
        }

        ReportCodes(now);
        if (!isSample)
        {
            ReportError(status);
        }
        else if (status == SygoleStatus.Done && uid.Count != UidBytes)
        {
            output.Unsure(Channel, $"a UID of {uid.Count} bytes, where ISO 15693 has {UidBytes}");
        }
        else
        {
            // The reader sends the least significant byte first.
            _hadTag = status == SygoleStatus.Done;
            output.Sampled(Channel, _hadTag ? [TagId.FromBytes([.. uid.Reverse()])] : []);
        }
    }

    private void ReportError(SygoleStatus status)
    {
        var (code, text) = status.Explain();
        if (status == SygoleStatus.RadioModuleFault)
        {
            output.Blind(Channel, GapReason.DeviceFault, $"{code}: {text}");
        }
        else
        {
            output.Unsure(Channel, $"{code}: {text}");
        }
    }

    private void ReportCodes(TimeSpan now)
    {
        ValueList<Diagnostic> codes =
            [.. _lastSeen.Where(seen => now - seen.Value < CodesLast).Select(seen => seen.Key.Explain())];
        if (codes != _reported)
        {
            _reported = codes;
            output.Diagnosed(Channel, codes);
        }
    }
}
