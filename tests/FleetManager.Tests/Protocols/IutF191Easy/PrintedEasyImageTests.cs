using FleetManager.Protocols.IutF191Easy;
using FleetManager.Protocols.IutF191Easy.Frames;
using FleetManager.Simulator.IutF191Easy;
using static FleetManager.Tests.Protocols.IutF191Easy.EasyBench;

namespace FleetManager.Tests.Protocols.IutF191Easy;

/// <summary>The images of 7.2.1 and 7.2.2, against the driver, the simulated head and <c>decode</c>.</summary>
public class PrintedEasyImageTests
{
    private const string Epc = "3014F7337C001F000000D1A7";
    private const string Data = "0102030405060708";
    private const string WriteRequest = $"02 000000 {Data}";
    private const string WriteAnswer = $"16 10 64 11 000E 3400 {Epc}";
    private const string LongEpc = $"15 10 1A 11 000E 3400 {Epc}";
    private const string ShortEpc = $"15 0E 1A 11 3400 {Epc}";
    private const string LongUser = $"15 1A 14 11 000E 3400 {Epc} 0008 {Data}";
    private const string ShortUser = $"15 08 21 11 {Data}";

    [Theory]
    [InlineData(WriteAnswer, "Long", 100, "")]
    [InlineData(LongEpc, "Long", 26, "")]
    [InlineData(ShortEpc, "Short", 26, "")]
    [InlineData(LongUser, "Long", 20, Data)]
    public void The_driver_cuts_the_epc_by_its_own_length(string hex, string format, int rssi, string data)
    {
        var answer = InputImage.Parse(Image(hex), Enum.Parse<DataFormat>(format)).Answer!;

        Assert.Equal((A, rssi, data), (answer.Tag, answer.Rssi, Convert.ToHexString(answer.Data)));
    }

    [Theory]
    [InlineData(ShortUser, "Short")]
    [InlineData(ShortUser, "Long")]
    [InlineData(ShortEpc, "Long")]
    [InlineData(LongEpc, "Short")]
    [InlineData(LongUser, "Short")]
    [InlineData($"15 08 14 11 000E 3400 {Epc}", "Long")]
    public void An_answer_with_no_epc_in_the_set_format_is_a_fault(string hex, string format)
    {
        var image = InputImage.Parse(Image(hex), Enum.Parse<DataFormat>(format));

        Assert.Equal((null, false, "FORMAT"), (image.Answer, image.ShowsNoTag, image.Fault?.Code));
    }

    [Fact]
    public void The_driver_sends_the_printed_write()
    {
        var bench = With(A);

        bench.Execute($"write 1 offset=0 data={Data}");

        Assert.Equal(Image(WriteRequest), Assert.Single(bench.Outputs, output => output[0] == 0x02));
    }

    [Theory]
    [InlineData(WriteRequest, WriteAnswer, false, "User")]
    [InlineData("01", LongEpc, false, "Epc")]
    [InlineData("01", ShortEpc, true, "Epc")]
    [InlineData("01", LongUser, false, "User")]
    [InlineData("01", ShortUser, true, "User")]
    public void The_simulated_head_shows_the_printed_image(string output, string input, bool isShort, string bank)
    {
        var tasks = new EasyTasks { ShortFormat = isShort, ReadBank = Enum.Parse<MemoryBank>(bank) };
        var bench = new HeadBench(
            EasyModel.Definition,
            (field, memory) => new EasyFirmware(field, memory, tasks) { Rssi = _ => Image(input)[2] });
        bench.Add(A);
        bench.Memory.Write(A, 0, Convert.FromHexString(Data));

        var images = Enumerable.Range(0, 30)
            .Select(cycle => bench.Head.Cycle(Image(output), TimeSpan.FromMilliseconds(4 * cycle)))
            .ToList();

        Assert.Equal(Image(input), images[^1]);
    }

    [Theory]
    [InlineData(WriteRequest, "Output image", "start bits", "02")]
    [InlineData(WriteAnswer, "Input image, long format", "RSSI", "64")]
    [InlineData(LongEpc, "Input image, long format", "EPC", Epc)]
    [InlineData(ShortEpc, "Input image, short format", "EPC", Epc)]
    [InlineData(LongUser, "Input image, long format", "data", Data)]
    [InlineData(ShortUser, "Input image, short format", "data", Data)]
    [InlineData("08 0F 0000 04 7265616420414E44207772697465", "Input image, error", "error text", "read AND write")]
    public void Decode_explains_an_image(string hex, string title, string field, string raw)
    {
        var frame = EasyModel.Definition.Decode(Convert.FromHexString(hex.Replace(" ", "")))[0];

        Assert.Equal((title, null), (frame.Title, frame.Fault));
        Assert.Equal(raw, frame.Fields.Single(found => found.Name == field).Raw);
    }

    [Theory]
    [InlineData("03000000", "Both start bits")]
    [InlineData("151A1411000E3400", "asks for 30 bytes")]
    [InlineData("C0170000", "Expert mode")]
    public void Decode_names_what_is_wrong(string hex, string fault) =>
        Assert.Contains(fault, EasyModel.Definition.Decode(Convert.FromHexString(hex))[0].Fault);

    [Fact]
    public void Decode_takes_any_bytes()
    {
        var random = new Random(191);
        for (var i = 0; i < 5000; i++)
        {
            var bytes = i % 2 == 0 ? random.Bytes(random.Next(1, 100)) : Image(LongUser);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(32);

            Assert.NotEmpty(EasyModel.Definition.Decode(bytes));
        }
    }
}
