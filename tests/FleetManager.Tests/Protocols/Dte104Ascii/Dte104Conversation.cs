using System.Text;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Ascii;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

/// <summary>Conversations with a DTE104. Scripts leave out each frame's line end.</summary>
internal static class Dte104Conversation
{
    public const string UnitSetUp = "@0 | > CU_00_00_00_00_00_AS | < CU_00_00_00_00_00_00_AS";

    public static Conversation New(int[] channels, string unitSettings = "", string channelSettings = "")
    {
        var model = Dte104AsciiModel.Definition;
        var settings = Conversation.Settings(model.ChannelSettings, channelSettings);
        var setup = new DeviceSetup(
            Conversation.Settings(model.ReaderSettings, unitSettings),
            [.. channels.Select(number => new ChannelSetup(number, settings))]);
        return new Conversation(model, setup, Line, bytes => Encoding.Latin1.GetString(bytes)[..^2]);
    }

    /// <summary>A unit whose channels were set up at time 0, and are empty.</summary>
    public static Conversation Online(params int[] channels)
    {
        var configure = channels.Select(n =>
            $"> CI_0{n}_11_0000_004_256_01_01_00 | < CI_0{n}_00_11_0000_004_256_01_01_00");
        var arm = channels.Select(n => $"> XU_0{n} | < XU_0{n}_00_00 | codes {n} [] | tags {n} []");
        return New(channels).Play(string.Join('\n', [UnitSetUp, .. configure, .. arm]));
    }

    public static byte[] Line(string text) => Encoding.Latin1.GetBytes(text + "\r\n");
}
