using FleetManager.Protocols.Commands;

namespace FleetManager.Protocols.IutF191Easy;

/// <summary>A run of bytes in a tag's user memory.</summary>
internal readonly record struct ByteRange(int Offset, int Length)
{
    private int End => Offset + Length;

    public static ByteRange Of(Command command)
    {
        var (offset, length) = StandardCommands.RangeOf(command);
        return new ByteRange(offset, length);
    }

    public bool Covers(ByteRange part) => Offset <= part.Offset && part.End <= End;

    /// <summary>Where a part of this range lies among its bytes.</summary>
    public Range Locate(ByteRange part) => (part.Offset - Offset)..(part.End - Offset);

    public override string ToString() => $"bytes {Offset} to {End - 1}";
}
