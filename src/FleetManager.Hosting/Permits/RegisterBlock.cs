using System.Buffers.Binary;
using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Links.Modbus;
using static FleetManager.Domain.Permits.RegisterMap;

namespace FleetManager.Hosting.Permits;

/// <summary>What a PLC has asked.</summary>
/// <param name="Number">Counts the block's requests and clearings. Only the latest is answered.</param>
internal sealed record BlockRequest(long Number, int Sequence, BlockQuestion Question, ValueList<float> Values);

/// <summary>The image of one station's registers. Any thread may use it, and each call is one step.</summary>
internal sealed class RegisterBlock
{
    private const int MostWaiting = 8;

    private readonly Lock _lock = new();
    private readonly byte[] _image = new byte[2 * Size];
    private readonly Channel<BlockRequest> _requests = Channel.CreateBounded<BlockRequest>(MostWaiting);
    private long _number;

    /// <summary>No look that began earlier knows of the last answer.</summary>
    private long _answeredAt;
    private PermitDecided? _given;
    private long? _shownPermit;
    private bool _canDecide;

    public ChannelReader<BlockRequest> Requests => _requests.Reader;

    /// <summary>
    /// Whether the last request for a permit got none, so that the journal may hold that of the part before as the
    /// latest. It is kept here, since a clerk does not outlast a change of the file.
    /// </summary>
    public bool HasLostPermit { get; set; }

    /// <summary>Whether it has shown this permit, and its PLC cannot have asked for another elsewhere since.</summary>
    public bool HasShown(long position)
    {
        lock (_lock)
        {
            return _shownPermit == position;
        }
    }

    public void Read(int offset, Span<byte> into)
    {
        lock (_lock)
        {
            _image.AsSpan(2 * offset, into.Length).CopyTo(into);
        }
    }

    /// <param name="isAnew">
    /// The PLC may have used another node. A request then starts even if the register already holds its sequence.
    /// </param>
    public ModbusFault Write(int offset, ReadOnlySpan<byte> data, bool isAnew)
    {
        var last = offset + (data.Length / 2) - 1;
        if (offset < Values || last > Sequence)
        {
            return ModbusFault.IllegalAddress;
        }

        lock (_lock)
        {
            var sequence = last == Sequence ? ModbusFrame.WordAt(data, data.Length - 2) : (int?)null;
            var starts = sequence > 0 && (isAnew || sequence != Get(Sequence));
            if (starts && _requests.Reader.Count == MostWaiting)
            {
                return ModbusFault.Busy;
            }

            data.CopyTo(_image.AsSpan(2 * offset));
            _shownPermit = isAnew ? null : _shownPermit;
            if (starts || sequence == 0)
            {
                _number++;
                Show(sequence: 0, BlockAnswer.None, reason: 0);
            }

            var question = (BlockQuestion)Get(Request);
            return !starts || _requests.Writer.TryWrite(new(_number, sequence!.Value, question, ReadValues()))
                ? ModbusFault.None
                : ModbusFault.Busy;
        }
    }

    /// <param name="permit">Its part is shown with its answer.</param>
    public void Conclude(BlockRequest request, BlockAnswer answer, int reason, Permit? permit = null)
    {
        lock (_lock)
        {
            if (request.Number == _number)
            {
                var decided = permit?.Decision;
                _shownPermit = permit?.Position ?? _shownPermit;
                Show(request.Sequence, answer, reason);
                (_given, _answeredAt) = (answer == BlockAnswer.Allowed ? decided : null, Stopwatch.GetTimestamp());
                if (decided?.Part is not null)
                {
                    Show(BlockPresence.Occupied, decided);
                }
            }
        }
    }

    public void Follow(StationState state)
    {
        lock (_lock)
        {
            _canDecide = state.Sights is not null;
            if (state.Began > _answeredAt && !(_given is not null && state.Upholds(_given) && !state.HasTags))
            {
                var seen = state.HasTags ? BlockPresence.Occupied : BlockPresence.Empty;
                Show(state.CanSee ? seen : BlockPresence.Blind, state.Draft?.Decision);
                if (_given is not null && !state.Upholds(_given))
                {
                    Show(Get(Answered), BlockAnswer.None, reason: 0);
                }
            }
        }
    }

    public void Beat()
    {
        lock (_lock)
        {
            Set(Heartbeat, Get(Heartbeat) + (_canDecide ? 1 : 0));
        }
    }

    private void Show(int sequence, BlockAnswer answer, int reason)
    {
        Set(Answered, sequence);
        Set(Answer, (int)answer);
        Set(Reason, reason);
        _given = null;
    }

    private void Show(BlockPresence presence, PermitDecided? decided)
    {
        Set(Presence, (int)presence);
        _image.AsSpan((2 * Label)..(2 * EndOfTag)).Clear();
        if (decided is { Part: var (tag, label, _), Variant: var variant })
        {
            Encoding.UTF8.GetBytes(Fits(label, variant: null) ? label : "", _image.AsSpan(2 * Label));
            Encoding.UTF8.GetBytes(Fits(label: null, variant) ? variant : "", _image.AsSpan(2 * Variant));
            Set(TagLength, tag.Hex.Length / 2);
            Convert.FromHexString(tag.Hex).CopyTo(_image.AsSpan((2 * Tag)..(2 * EndOfTag)));
        }
    }

    private ValueList<float> ReadValues() =>
        [
            .. Enumerable.Range(0, MostValues)
                .Select(at => BinaryPrimitives.ReadSingleBigEndian(_image.AsSpan((2 * Values) + (4 * at)))),
        ];

    private int Get(int offset) => ModbusFrame.WordAt(_image, 2 * offset);

    private void Set(int offset, int value) =>
        BinaryPrimitives.WriteUInt16BigEndian(_image.AsSpan(2 * offset), unchecked((ushort)value));
}
