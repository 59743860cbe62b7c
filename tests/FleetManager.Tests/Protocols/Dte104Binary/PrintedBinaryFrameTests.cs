using FleetManager.Domain;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Binary;
using FleetManager.Protocols.Dte104Binary.Frames;
using FleetManager.Simulator;
using FleetManager.Simulator.Devices;
using static FleetManager.Tests.Protocols.Dte104Binary.BinaryWire;

namespace FleetManager.Tests.Protocols.Dte104Binary;

/// <summary>The frames of chapter 13, against the driver and the simulator. Heads are on ports 1 and 2 only.</summary>
public class PrintedBinaryFrameTests
{
    private const string Configuration = "01000000000000000000000000000000"
        + "010BC80403000000020BC80403000000030BC80403000000040BC80403000000";

    private const string Counting = "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F";

    private readonly TagMemory _memory = new();
    private readonly List<byte[]> _sent = [];
    private readonly SimulatedLink _unit;

    public PrintedBinaryFrameTests()
    {
        _unit = UnitBench.Link(_memory, _sent.Add);
        var heads = _unit.Devices[0].Heads;
        foreach (var (head, tag) in heads.Zip([TagId.Parse(A), TagId.Parse(B)]))
        {
            head.Place(tag);
            _memory.Write(tag, 0, Convert.FromHexString(Counting));
        }

        heads[2].Unplug();
        heads[3].Unplug();
    }

    [Fact]
    public void The_driver_builds_the_printed_requests()
    {
        var setups = Enumerable.Range(1, 4).Select(number => new PortSetup(
            (byte)number, PortMode.Head, 200, 4, PortOptions.OverloadDetection | PortOptions.OvercurrentDetection));
        Assert.Equal(Configuration, Convert.ToHexString(BinaryFrame.Configuration(false, setups).Bytes));

        const Control data = Control.UserData;
        byte[] bytes = [0xBB, 0xBB, 0xBB, 0xBB];
        Check("00");
        Check("28 28 28 28", [.. Enumerable.Repeat(new PortRequest(Control.Watch), 4)]);
        Check("40 40 40 40", [.. Enumerable.Repeat(new PortRequest(Control.Diagnose), 4)]);
        Check("1820 1820", new(data | Control.Read, 0, 32), new(data | Control.Read, 0, 32));
        Check("10 10", new(data), new(data));
        Check("50 50", new(data | Control.Diagnose), new(data | Control.Diagnose));
        Check(
            "14200040BBBBBBBB 14100000BBBBBBBB",
            new(data | Control.Write, 64, 32, bytes),
            new(data | Control.Write, 0, 16, bytes));
        Check("18100102", new PortRequest(data | Control.Read, 258, 16));

        static void Check(string printed, params PortRequest[] ports) => Assert.Equal(
            Request(printed),
            BinaryFrame.Exchange(number => ports.ElementAtOrDefault(number - 1) ?? PortRequest.Idle).Bytes.ToArray());
    }

    [Theory]
    [InlineData($"0108{A} 0108{B} 80 80", $"TagPresent {A}, TagPresent {B}, Flagged, Flagged")]
    [InlineData($"28 2908{B}", $"ReadReady Unasked, TagPresent ReadReady Unasked {B}, None, None")]
    [InlineData(
        $"{NoStatus}41 41 C001F4FE9000 C001F4FE9000",
        "TagPresent CodesReady, TagPresent CodesReady, CodesReady Flagged F4FE9000, CodesReady Flagged F4FE9000")]
    [InlineData(
        $"1920{Counting} 1920{Counting} 80 80",
        $"TagPresent ReadReady UserData {Counting}, TagPresent ReadReady UserData {Counting}, Flagged, Flagged")]
    [InlineData("11 15 80 80", "TagPresent UserData, TagPresent WriteReady UserData, Flagged, Flagged")]
    public void The_driver_reads_the_printed_replies(string printed, string meaning)
    {
        Assert.Equal(ParseOutcome.Valid, BinaryFrame.Parse(Reply(printed), out var frame));
        var ports = Enumerable.Range(1, 4).Select(frame!.Reply)
            .Select(port => $"{port.Status} {Convert.ToHexString(port.Payload)}".Replace(",", "").Trim());
        Assert.Equal(meaning, string.Join(", ", ports));
    }

    [Fact]
    public void The_simulator_gives_the_printed_replies()
    {
        Exchange(Convert.FromHexString(Configuration), Configured);
        Exchange(Convert.FromHexString(Configuration), "010000000101000F:");
        Exchange(Request("00"), $"0108{A} 0108{B} 80 80");
        Exchange(Request("40 40 40 40"), $"{NoStatus}41 41 C001F4FE9000 C001F4FE9000");
        Exchange(Request("00"), $"0108{A} 0108{B} 80 80");
        Exchange(Request("1820 1820"), $"1920{Counting} 1920{Counting} 80 80");
        Exchange(Request("10 10"), "11 11 80 80");
        Exchange(Request("14200040BBBBBBBB 14100000BBBBBBBB"), "11 11 80 80", "11 15 80 80", "15 15 80 80");
        Exchange(Request("10 10 80 80"), "11 11 80 80");
        Exchange(Request("50 50"), $"{NoStatus}51 51 80 80");
        Assert.Equal("00BBBBBBBB00", Convert.ToHexString(_memory.Read(TagId.Parse(A), 63, 6)));
    }

    [Fact]
    public void The_simulator_reports_a_departure_unasked()
    {
        Exchange(Convert.FromHexString(Configuration), Configured);
        _unit.Firmware.Receive(Request("28 28 28 28"));
        Assert.All(_sent, frame => Assert.Equal(Reply($"2908{A} 2908{B} 80 80"), frame));
        _unit.Devices[0].Heads[0].Remove();
        Assert.Equal(Reply($"28 2908{B} 80 80"), _sent[^1]);
    }

    [Fact]
    public void The_simulator_refuses_what_the_manual_forbids()
    {
        Exchange(Request("00"), "020000000100000F:");
        Exchange(Reply("0300000000000000:"), "030000000201000F:");
        Exchange(Convert.FromHexString(Configuration.Replace("040BC8", "0405C8")), "010000000002000F:");
        Exchange(Convert.FromHexString(Configuration), Configured);
        Exchange(Request("1C04 1821"), "91 99 80 80");
        Exchange(Request("10 10"), "91 91 80 80");
        Exchange(Request("50 50"), $"{NoStatus}5101F5FE8000 5101F4FE8C00 80 80");
    }

    [Theory]
    [InlineData("010000000000000F:", "Configuration reply", "status 0000000F 0F000000: Ready.")]
    [InlineData("010000000100000F:", "Configuration reply", "status 0100000F 0F000001: The unit has not accepted")]
    [InlineData("010000000101000F:", "Configuration reply", "status 0101000F 0F000101: The unit keeps")]
    [InlineData($"2908{A} 2908{B} 80 80", "Exchange reply", $"IO-2 UID {B}")]
    [InlineData("00 00 0A", "Exchange reply", "input or output: Iq, Overload")]
    [InlineData($"{NoStatus}41 41 C001F4FE9000", "Exchange reply", "IO-3 code F4FE9000 No read/write head")]
    [InlineData($"{NoStatus}14040102BBBBBBBB", "Exchange request", "IO-1 offset 0102 byte 258")]
    [InlineData($"{NoStatus}14040102BBBBBBBB", "Exchange request", "IO-1 data BBBBBBBB")]
    public void Decode_explains_a_frame(string frame, string title, string field) => Assert.Contains(
        Dte104BinaryModel.Definition.Decode(Reply(frame)).Single(reading => reading.Title == title).Fields,
        each => $"{each.Name} {each.Raw} {each.Meaning}".Contains(field, StringComparison.Ordinal));

    [Fact]
    public void Decode_finds_frames_between_noise_and_a_cut_off_end()
    {
        var decoded = BinaryDecoder.Decode([0xFF, .. Convert.FromHexString(Configuration), .. Reply("28")[..100]]);
        Assert.Equal(["No frame", "Configuration request", "No frame"], decoded.Select(frame => frame.Title));
        Assert.Contains(new FrameField("IO-4 hold time", "C8", "2000 ms"), decoded[1].Fields);
        Assert.StartsWith("Cut off after 100 bytes", decoded[2].Fault);
    }

    [Fact]
    public void Decode_explains_any_bytes()
    {
        var random = new Random(32000);
        for (var i = 0; i < 2000; i++)
        {
            var header = random.GetItems([Reply("00")[..8], Request("00")[..8], Reply("0100000000000000:")[..8]], 1)[0];
            Assert.NotEmpty(BinaryDecoder.Decode([.. header[..random.Next(1, 9)], .. random.Bytes(random.Next(400))]));
        }
    }

    private void Exchange(byte[] request, params string[] replies)
    {
        Assert.Equal(0, _unit.Firmware.Receive(request.AsSpan(..^1)));
        Assert.Equal(request.Length, _unit.Firmware.Receive(request));
        Assert.Equal(replies.Select(Reply).Select(Convert.ToHexString), _sent.Select(Convert.ToHexString));
        _sent.Clear();
    }
}
