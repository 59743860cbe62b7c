using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Tests.Simulator;

namespace FleetManager.Tests.Protocols.IutF191Expert;

/// <summary>The frames of 8.6 and 11.2, from byte 1 on, with their misprints mended.</summary>
public class PrintedTelegramTests
{
    private const string Tag = "000E 3400 3014F7337C001F0000007483";
    private const string Done = "07 00 0004 BF 00";

    /// <summary>Our command, the frame that it must send, and the frame that a new head answers first.</summary>
    public static TheoryData<string, string, string> Exchanges { get; } = new()
    {
        { "version 1", "06 00 0003 02", "07 00 0004 02 00" },
        { "list-tags 1", "06 00 0003 D2", $"17 00 0014 D2 00 {Tag}" },
        { "read-continuous 1 durationMs=50", "06 00 0003 D3", $"17 00 0014 D3 00 {Tag}" },
        { "list-tags 1 filterMode=1", "07 00 0004 CB 01", "07 00 0004 CB 00" },
        {
            "write-epc 1 epc=112233445566778899001122", "15 00 0012 CE 0E 3000 112233445566778899001122",
            "17 00 0014 CE 00 000E 3400 112233445566778899001122"
        },
        {
            "write-epc 1 epc=AABBCCDD uii=true", "0D 00 000A CE 06 1100 AABBCCDD",
            "0F 00 000C CE 00 0006 1500 AABBCCDD"
        },
        {
            "read-bank 1 offset=4 length=4 unit=blocks", "0A 00 0007 10 0004 0004",
            $"1D 00 001A 10 00 {Tag} 0004 31323334"
        },
        {
            "read-continuous 1 durationMs=50 bank=user length=4 unit=blocks", "0A 00 0007 19 0000 0004",
            $"1D 00 001A 19 00 {Tag} 0004 31323334"
        },
        {
            "write-bank 1 bank=user offset=8 data=01020304 unit=blocks", "0E 00 000B 40 0008 0004 01020304",
            $"17 00 0014 40 00 {Tag}"
        },
        {
            "write-continuous 1 durationMs=50 everyTag=true unit=blocks data=00112233445566778899AABBCCDDEEFF",
            "1A 00 0017 1A 0000 0010 00112233445566778899AABBCCDDEEFF", $"17 00 0014 1A 00 {Tag}"
        },
        { "set-parameter 1 name=PT value=50", "0D 00 000A BF 55 5054 0002 0032", Done },
        { "set-parameter 1 name=PT value=20,50,100", "11 00 000E BF 55 5054 0006 0014 0032 0064", Done },
        { "set-parameter 1 name=NT value=1", "0C 00 0009 BF 55 4E54 0001 01", Done },
        { "set-parameter 1 name=TA value=5", "0C 00 0009 BF 55 5441 0001 05", Done },
        { "set-parameter 1 name=CD value=4,13", "0D 00 000A BF 55 4344 0002 04 0D", Done },
        { "set-parameter 1 name=E5 value=10", "0C 00 0009 BF 55 4535 0001 0A", Done },
        { "set-parameter 1 name=MB value=1", "0C 00 0009 BF 55 4D42 0001 01", Done },
        { "set-parameter 1 name=QW value=1", "0C 00 0009 BF 55 5157 0001 01", Done },
        { "set-parameter 1 name=NC value=10", "0C 00 0009 BF 55 4E43 0001 0A", "07 00 0004 BF 04" },
        { "get-parameter 1 name=PT", "0B 00 0008 BE 55 5054 0000", "09 00 0006 BE 00 0064" },
        { "get-parameter 1 name=NT", "0B 00 0008 BE 55 4E54 0000", "08 00 0005 BE 00 FF" },
        { "get-parameter 1 name=AP", "0B 00 0008 BE 55 4150 0000", "08 00 0005 BE 00 4C" },
        { "get-parameter 1 name=TA", "0B 00 0008 BE 55 5441 0000", "08 00 0005 BE 00 02" },
        { "get-parameter 1 name=CD", "0B 00 0008 BE 55 4344 0000", "0B 00 0008 BE 00 04 0A 07 0D" },
        { "get-parameter 1 name=E5", "0B 00 0008 BE 55 4535 0000", "08 00 0005 BE 00 05" },
        { "get-parameter 1 name=MB", "0B 00 0008 BE 55 4D42 0000", "08 00 0005 BE 00 03" },
        { "get-parameter 1 name=NC", "0B 00 0008 BE 55 4E43 0000", "08 00 0005 BE 00 04" },
        { "get-parameter 1 name=QW", "0B 00 0008 BE 55 5157 0000", "08 00 0005 BE 00 02" },
        { "get-parameter 1 name=RC", "0B 00 0008 BE 55 5243 0000", "09 00 0006 BE 00 0001" },
        { "get-parameter 1 name=FL filter=2", "0C 00 0009 BE 55 464C 0001 02", "0C 00 0009 BE 00 00 0000 0000" },
    };

    [Theory]
    [MemberData(nameof(Exchanges))]
    public void The_driver_sends_the_frame_the_head_answers_it_and_both_decode(
        string command, string sent, string answer)
    {
        var bench = ExpertBench.Tracking(ExpertBench.A);
        var host = new IutF191ExpertHost(ExpertBench.A);
        host.Memory.Write(ExpertBench.A, 0, "12341234"u8);

        bench.Execute(command);

        Assert.Contains(Image(sent)[1..], bench.Outputs.Select(image => image[1..]));
        Assert.Equal(answer.Replace(" ", ""), host.Send(sent)[0]);
        Assert.Contains(ExpertDecoder.Decode(Image(sent)), one => one is { Fault: null, Title: [.., 'n', 'd'] });
        Assert.Contains(ExpertDecoder.Decode(Image(answer)), one => one is { Fault: null, Title: [.., 'l', 'y'] });
    }

    [Theory]
    [InlineData("PT", "0032", "[50]")]
    [InlineData("NC", "32", "[50]")]
    [InlineData("FL", "0800200800E2", "0800200800E2")]
    public void Printed_values_that_the_simulator_does_not_have_are_read(string name, string value, string result)
    {
        var bench = ExpertBench.Tracking();
        bench.Rewrite(body => body.StartsWith("BE", StringComparison.Ordinal) ? $"BE00{value}" : null);

        Assert.Contains(result, bench.Execute($"get-parameter 1 name={name}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"17 00 0014 D3 05 {Tag}", "EN reply", "EPC=3014F7337C001F0000007483")]
    [InlineData($"17 00 0014 19 05 {Tag}", "ER reply", "Status=05")]
    [InlineData("0B 00 0008 01 0F 30303031", "SF reply", "Number of tags=30303031")]
    [InlineData("0D 00 000A CA 02 08 0020 0008 E2", "FI command", "Mask=E2")]
    [InlineData("11 00 000E D5 0010 1234 55667788 000802", "LO command", "Password=********")]
    public void A_frame_is_explained_field_by_field(string frame, string title, string field)
    {
        var reading = Assert.Single(ExpertDecoder.Decode(Image(frame)), one => one.Title == title);

        Assert.Null(reading.Fault);
        Assert.Contains(field, reading.Fields.Select(one => $"{one.Name}={one.Raw}"));
    }

    [Theory]
    [InlineData($"1D 00 0014 40 00 {Tag}", "telegram length")]
    [InlineData("0A 00 0008 BE 55 5054 0000", "telegram length")]
    [InlineData("21 00 0004 02 00", "frame length")]
    [InlineData("20 01 0030 10 00", "goes on")]
    public void A_misprinted_or_unfinished_frame_says_what_is_wrong(string frame, string fault) =>
        Assert.Contains(fault, Assert.Single(ExpertDecoder.Decode(Image(frame))).Fault, StringComparison.Ordinal);

    [Fact]
    public void Fragments_in_a_row_are_put_together_and_a_missing_one_is_noticed()
    {
        var data = new Random(1).Bytes(64);
        var images = Fragments.Split(Request.Write(Opcode.WriteWords, 0, data).Body).ToList();

        var whole = Assert.Single(ExpertDecoder.Decode([.. images.SelectMany(image => image)]));

        Assert.Equal(Convert.ToHexString(data), whole.Fields[^1].Raw);
        Assert.Contains(
            "counter", ExpertDecoder.Decode([.. images[0], .. images[2]])[0].Fault, StringComparison.Ordinal);
    }

    [Fact]
    public void Decoding_explains_any_bytes()
    {
        var (random, codes) = (new Random(191), Enum.GetValues<Opcode>());
        for (var i = 0; i < 20_000; i++)
        {
            var arguments = random.Bytes(random.Next(26)).Select(one => (byte)(one % 2 == 0 ? one % 16 : 0));
            var framed = Fragments.Split([(byte)codes[random.Next(codes.Length)], .. arguments]).Single();

            Assert.NotEmpty(ExpertDecoder.Decode(framed));
            Assert.NotEmpty(ExpertDecoder.Decode(random.Bytes(random.Next(1, 100))));
        }
    }

    private static byte[] Image(string frame) => Convert.FromHexString($"00{frame.Replace(" ", "")}".PadRight(64, '0'));
}
