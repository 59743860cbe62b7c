using System.Text;
using FleetManager.Domain.Commands;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Ascii;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

/// <summary>Conversations with a DTE104. Scripts leave out each frame's line end.</summary>
internal static class Dte104Conversation
{
    public const string UnitSetUp = "@0 | > CU_00_00_00_00_00_AS | < CU_00_00_00_00_00_00_AS";

    private static ReaderModel Model => Dte104AsciiModel.Definition;

    public static Conversation New(int[] channels, string unitSettings = "", string channelSettings = "")
    {
        var settings = Conversation.Settings(Model.ChannelSettings, channelSettings);
        return New(Setup(unitSettings, [.. channels.Select(number => new ChannelSetup(number, settings))]));
    }

    public static Conversation New(DeviceSetup setup) =>
        new(Model, setup, Line, bytes => Encoding.Latin1.GetString(bytes)[..^2]);

    public static DeviceSetup Setup(string unitSettings, params ChannelSetup[] channels) =>
        new(Conversation.Settings(Model.ReaderSettings, unitSettings), [.. channels]);

    /// <summary>A unit whose first channel was set up at time 0, and sees the tag ABCD.</summary>
    public static Conversation WithTag(string unitSettings = "") => New([1], unitSettings).Play($"""
        {UnitSetUp} | > CI_01_11_0000_004_256_01_01_00 | < CI_01_00_11_0000_004_256_01_01_00
        > XU_01 | < XU_01_00_02_ABCD | codes 1 [] | tags 1 [ABCD]
        """);

    /// <summary>A unit whose channels were set up at time 0, and are empty.</summary>
    public static Conversation Online(params int[] channels)
    {
        var configure = channels.Select(n =>
            $"> CI_0{n}_11_0000_004_256_01_01_00 | < CI_0{n}_00_11_0000_004_256_01_01_00");
        var arm = channels.Select(n => $"> XU_0{n} | < XU_0{n}_00_00 | codes {n} [] | tags {n} []");
        return New(channels).Play(string.Join('\n', [UnitSetUp, .. configure, .. arm]));
    }

    public static Failure? Check(string text, DeviceSetup setup)
    {
        var command = Jobs.Parse(Model, text).Command;
        return Model.Commands.Single(each => each.Name == command.Name).Check(command, setup);
    }

    public static byte[] Line(string text) => Encoding.Latin1.GetBytes(text + "\r\n");
}
