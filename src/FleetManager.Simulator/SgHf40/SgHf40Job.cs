using System.Buffers.Binary;
using FleetManager.Domain;
using static FleetManager.Simulator.SgHf40.SgHf40Status;

namespace FleetManager.Simulator.SgHf40;

/// <summary>A read or a write, for as long as the host holds AV (3.2.9.2 and 3.2.9.3).</summary>
internal sealed class SgHf40Job
{
    private const byte ReadFunction = 1;
    private const byte WriteFunction = 2;
    private const int BlockSize = 30;

    private readonly TagMemory _memory;
    private readonly bool _waitsForTag;
    private readonly bool _isWrite;
    private readonly int _address;
    private readonly int _length;
    private readonly List<byte> _received = [];
    private TagId? _tag;
    private bool _toggle;
    private int _delivered;

    /// <param name="waitsForTag">Dynamic mode (3.2.8): with no tag in the field, the job takes the next one.</param>
    public SgHf40Job(byte[] image, TagMemory memory, bool waitsForTag)
    {
        (_memory, _waitsForTag, _toggle) = (memory, waitsForTag, Toggle(image));
        _isWrite = image[1] == WriteFunction;
        _address = BinaryPrimitives.ReadUInt16LittleEndian(image.AsSpan(2));
        _length = BinaryPrimitives.ReadUInt16LittleEndian(image.AsSpan(4));
        Status = _isWrite ? AA | TO : AA;
        if (image[1] is not (ReadFunction or WriteFunction))
        {
            Fail(SgHf40Error.UndefinedFunction);
        }
        else if (_length == 0)
        {
            Fail(SgHf40Error.LengthIsZero);
        }
        else if (_address + _length > TagMemory.Size)
        {
            Fail(SgHf40Error.BeyondMemory);
        }
    }

    public SgHf40Status Status { get; private set; }

    /// <summary>What the head shows from byte 1 on.</summary>
    public byte[] Data { get; private set; } = [];

    private bool IsOver => Status.HasFlag(AF) || (_isWrite ? Status.HasFlag(AE) : _delivered == _length);

    public void Advance(byte[] image, ValueList<TagId> tags)
    {
        if (IsOver)
        {
            return;
        }

        if (Check(image, tags) is { } error)
        {
            Fail(error);
            return;
        }

        var hasToggled = _toggle != Toggle(image);
        (_toggle, _tag) = (Toggle(image), tags is [var tag] ? tag : null);
        if (_isWrite)
        {
            Write(hasToggled ? image[1..^1] : []);
        }
        else if (hasToggled || _delivered == 0)
        {
            Read();
        }
    }

    private static bool Toggle(byte[] image) => ((SgHf40Control)image[0]).HasFlag(SgHf40Control.TI);

    private SgHf40Error? Check(byte[] image, ValueList<TagId> tags) => tags switch
    {
        _ when image[0] != image[^1] => SgHf40Error.ControlBytesDiffer,
        [_, _, ..] => SgHf40Error.SeveralTags,
        _ when _tag is { } tag && !tags.Contains(tag) => !_isWrite ? SgHf40Error.RemovedWhileReading
            : _received.Count > 0 ? SgHf40Error.RemovedWhileWriting
            : SgHf40Error.NoTag,
        [] when !_waitsForTag => SgHf40Error.NoTag,
        _ => null,
    };

    private void Read()
    {
        if (_tag is { } tag)
        {
            Data = _memory.Read(tag, _address + _delivered, Math.Min(BlockSize, _length - _delivered));
            Status = _delivered == 0 ? AA | AE : Status ^ TO;
            _delivered += Data.Length;
        }
    }

    /// <summary>The worst that the manual allows: data is taken with no tag there, and kept for the next.</summary>
    private void Write(byte[] block)
    {
        _received.AddRange(block.Take(_length - _received.Count));
        if (_received.Count < _length)
        {
            Status ^= block.Length > 0 ? TO : None;
        }
        else if (_tag is { } tag)
        {
            _memory.Write(tag, _address, [.. _received]);
            Status = (Status ^ TO) | AE;
        }
    }

    private void Fail(SgHf40Error error) => (Status, Data) = ((Status & TO) | AA | AF, [(byte)error]);
}
