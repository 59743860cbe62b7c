using System.Text;

namespace FleetManager.Benchmark.Cluster;

/// <summary>A kind of message between nodes, known on the wire by its serializer's number and its manifest.</summary>
/// <param name="Manifest">Empty for all of that serializer's.</param>
internal sealed record WireMessage(string Name, byte Serializer, string Manifest)
{
    private const byte Sharding = 13;
    private const byte Singleton = 14;
    private const byte System = 22;
    private const byte Ours = 102;

    /// <summary>What passes when a link moves between two nodes, neither of which is the oldest.</summary>
    public static IReadOnlyList<WireMessage> OfMove { get; } =
    [
        new("BeginHandOff", Sharding, "BH"),
        new("BeginHandOffAck", Sharding, "BI"),
        new("HandOff", Sharding, "BJ"),
        new("ShardStopped", Sharding, "BK"),
        new("HostShard", Sharding, "BF"),
        new("ShardStarted", Sharding, "BG"),
        new("wake", Ours, "wake"),
    ];

    public static IReadOnlyList<WireMessage> OfJoining { get; } =
    [
        new("Register", Sharding, "BA"),
        new("RegisterAck", Sharding, "BC"),
        Watch,
        Order,
    ];

    /// <summary>What passes when the oldest node stops, beside its links' moves.</summary>
    public static IReadOnlyList<WireMessage> OfSuccession { get; } =
    [
        new("HandOverToMe", Singleton, "A"),
        new("HandOverDone", Singleton, "C"),
    ];

    /// <summary>Or any other of Akka's system messages, which it repeats until they are acknowledged.</summary>
    public static WireMessage Watch => new("Watch", System, Manifest: "");

    public static WireMessage Order => new("order", Ours, "order");

    /// <summary>In Protobuf, field 2 as a varint and field 3 as a string.</summary>
    public bool IsIn(ReadOnlySpan<byte> bytes)
    {
        byte[] fields = Manifest is ""
            ? [2 << 3, Serializer, (3 << 3) | 2]
            : [2 << 3, Serializer, (3 << 3) | 2, (byte)Manifest.Length, .. Encoding.ASCII.GetBytes(Manifest)];
        return bytes.IndexOf(fields) >= 0;
    }

    public override string ToString() => Name;
}
