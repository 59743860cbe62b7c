using FleetManager.Domain;
using FleetManager.Domain.Time;
using Google.Protobuf;

namespace FleetManager.Storage.Records;

/// <summary>Reads a record's values. In a record without a checksum, damage may show only in these.</summary>
internal static class Stored
{
    private const int GuidBytes = 16;

    private static readonly long Earliest = Instant.From(DateTimeOffset.MinValue).Microseconds;
    private static readonly long Latest = Instant.From(DateTimeOffset.MaxValue).Microseconds;
    private static readonly long Longest = TimeSpan.MaxValue.ToMicroseconds();

    public static Instant Time(long microseconds) =>
        microseconds >= Earliest && microseconds <= Latest ? new Instant(microseconds) : throw Damaged();

    public static TimeSpan Span(long microseconds) =>
        microseconds >= -Longest && microseconds <= Longest ? TimeSpan.FromMicroseconds(microseconds) : throw Damaged();

    public static TagId Tag(ByteString bytes) =>
        bytes.Length is >= TagId.MinBytes and <= TagId.MaxBytes ? TagId.FromBytes(bytes.Span) : throw Damaged();

    public static Guid Id(ByteString bytes) =>
        bytes.Length == GuidBytes ? new Guid(bytes.Span, bigEndian: true) : throw Damaged();

    public static T Required<T>(T? part)
        where T : class => part ?? throw Damaged();

    public static T Known<T>(T value)
        where T : struct, Enum => Enum.IsDefined(value) ? value : throw new StorageException(
            $"The journal holds an unknown {typeof(T).Name}, {value}. If a newer release wrote it, install that "
            + "release. Otherwise the record is damaged.");

    public static StorageException Damaged(string sign = "it holds an impossible value", Exception? cause = null) =>
        new($"A record of the journal is damaged: {sign}.", cause);
}
