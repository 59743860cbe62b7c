using FleetManager.Protocols;
using FleetManager.Protocols.SygoleHf;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Tests.Protocols.SygoleHf;

/// <summary>The frames and steps that conversations with a Sygole reader are made of.</summary>
internal static class SygoleScript
{
    public const string Id = "E004015039BB7F79";
    public const string WireUid = "797FBB39500104E0";
    public const string OtherUid = "E847BB39500104E0";
    public const string Poll = "FF050100010078D8";
    public const string Tag = "FF0E0180010000797FBB39500104E07D79";
    public const string Failed = "FF0601800180006930";
    public const string Seen = $"tags 1 [{Id}]";
    public const string SeenOther = "tags 1 [E004015039BB47E8]";
    public const string Start = $"@0 | > {Poll} | @5 | < {Tag} | codes 1 [] | {Seen}";

    /// <summary>A UID check in a turn of its own, right after <see cref="Start"/>.</summary>
    public const string Check = $"@5 | > {Poll} | < {Tag} | {Seen}";

    public static DeviceSetup Setup(string settings = "") =>
        new(Conversation.Settings(SygoleModel.Definition.ReaderSettings, settings), [new ChannelSetup(1)]);

    public static Conversation New(string settings = "") =>
        new(SygoleModel.Definition, Setup(settings), Convert.FromHexString, Convert.ToHexString);

    /// <summary>A reader that has the tag before it, and whose next poll is far off.</summary>
    public static Conversation Started(string settings = "") => New($"PollMs=1000 {settings}").Play(Start);

    public static IBusProtocol Bus(Conversation reader) => (IBusProtocol)reader.Protocol;

    public static string Ask(byte command, string data = "", byte? id = 0, byte? pad = null) =>
        Frame(command, status: null, data, id, pad);

    public static string Done(byte command, string data = "", byte? id = 0, byte? pad = null) =>
        Frame(command, status: 0, data, id, pad);

    public static string Frame(byte command, byte? status, string data = "", byte? id = 0, byte? pad = null) =>
        Convert.ToHexString(new SygoleFrame((SygoleCommand)command)
        {
            Status = (SygoleStatus?)status,
            ReaderId = id,
            PaddedLength = pad,
            Data = [.. Convert.FromHexString(data)],
        }.ToBytes());

    public static string Zeros(int bytes) => new('0', 2 * bytes);

    /// <summary>The step that ends a command, from JSON with single quotes.</summary>
    public static string Gives(string json) => $"= {json.Replace('\'', '"')}";
}
