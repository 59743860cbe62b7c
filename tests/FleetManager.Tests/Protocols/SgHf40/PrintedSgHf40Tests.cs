using FleetManager.Protocols.SgHf40;
using static FleetManager.Tests.Protocols.SgHf40.SgHf40Rig;

namespace FleetManager.Tests.Protocols.SgHf40;

/// <summary>The examples of 3.2.9.4, with their lost runs of zeros put back.</summary>
public sealed class PrintedSgHf40Tests
{
    private const string Ten = "0102030405060708090A";
    private const string Filler = "0708090A" + Ten + Ten;
    private const string PartShown = "81 0E3A015A080104E0";
    private const string FirstBlock = "AA" + Ten + Ten + "010203040506070809";
    private const string SecondBlock = "0A0102001E";

    /// <summary>What is printed, the part of it that matters to the head, and the answer.</summary>
    private static readonly (string Sent, string Significant, string Answer)[] Write =
    [
        ("01 02 0100 2000", "01 02 0100 2000", "A3"),
        ("41" + Ten + Ten + Ten, "41" + Ten + Ten + Ten, "83"),
        ("01" + Ten + Ten + Ten, "01 0102", "A7"),
        ("00 02 0100 2000", "00", PartShown),
    ];

    private static readonly (string Sent, string Significant, string Answer)[] Read =
    [
        ("01 01 0000 3C00 00" + Filler, "01 01 0000 3C00", "87" + FirstBlock),
        ("41 01 0000 3C00 00" + Filler, "41 01 0000 3C00", "A7" + SecondBlock),
        ("00 02 0100 2000", "00", PartShown),
    ];

    [Fact]
    public void The_head_answers_an_image_without_a_job_as_printed()
    {
        var idle = Image("00 01 0000 3C00 06" + Filler);

        Assert.Equal(Image("80"), Unconnected().Exchange(idle));
        Assert.Equal(Image("81 FFC0DB0F530104E0"), Unconnected(Stranger).Exchange(idle));
    }

    [Theory]
    [InlineData("80", "tags []")]
    [InlineData("81 FFC0DB0F530104E0", "tags [E00401530FDBC0FF]")]
    public void The_driver_reads_the_printed_idle_images(string image, string report) =>
        Assert.Equal([report], Unconnected().Showing(_ => Image(image)).Run(100).Reports);

    [Fact]
    public void The_head_answers_the_printed_write_and_then_the_printed_read()
    {
        var bench = Unconnected(Part);
        bench.Memory.Write(Part, 0, [0xAA]);
        bench.Memory.Write(Part, 34, [0x1E]);

        Assert.All([.. Write, .. Read], step => Assert.Equal(Image(step.Answer), bench.Exchange(Image(step.Sent))));
    }

    [Fact]
    public void The_driver_sends_the_printed_write_and_gets_the_printed_answers() => Assert.Contains(
        Transcript(Write),
        Record(Watching(Part), $"write 1 offset=1 data={Ten}{Ten}{Ten}0102 verify=false", "\"verified\":false"));

    [Fact]
    public void The_driver_sends_the_printed_read_and_takes_the_printed_blocks()
    {
        var data = (FirstBlock + SecondBlock).PadRight(120, '0');
        var bench = Watching(Part);
        bench.Memory.Write(Part, 0, Convert.FromHexString(data));

        Assert.Contains(Transcript(Read), Record(bench, "read 1 offset=0 length=60", $"\"data\":\"{data}\""));
    }

    [Theory]
    [InlineData("80", "From the head: no tag", "status 80 ST running")]
    [InlineData(PartShown, "From the head: tag", "UID 0E3A015A080104E0 E00401085A013A0E")]
    [InlineData("A3", "From the head: job accepted", "status A3 ST running, TO toggle, AA accepted, CP tag present")]
    [InlineData("87" + FirstBlock, "From the head: block read, or write ended", $"data {FirstBlock} after a read")]
    [InlineData("8B 10", "From the head: error", "code 10 Several tags are in the field. Leave only one there.")]
    [InlineData("C0", "From the head: antenna off", "status again C0 ST running, HF antenna off")]
    [InlineData("00", "From the head: resetting", "status 00")]
    [InlineData("00 02 0100 2000", "To the head: no job", "control 00")]
    [InlineData("04", "To the head: reset", "control 04 GR reset")]
    [InlineData("01 02 0100 2000", "To the head: write", "address 0100 1")]
    [InlineData("01 01 0000 3C00", "To the head: read", "length 3C00 60")]
    [InlineData("41 01 0000 3C00", "To the head: next block of a read", "control 41 TI toggle, AV job")]
    [InlineData("41" + Ten + Ten + Ten, "To the head: block to write", $"data {Ten}{Ten}{Ten}")]
    public void Decode_explains_an_image(string image, string title, string field)
    {
        var frame = Assert.Single(SgHf40Model.Definition.Decode(Image(image)), frame => frame.Title == title);

        Assert.Null(frame.Fault);
        Assert.Contains(field, frame.Fields.Select(one => $"{one.Name} {one.Raw} {one.Meaning}".Trim()));
    }

    [Fact]
    public void Decode_names_a_torn_image_and_a_short_one()
    {
        var frames = SgHf40Model.Definition.Decode([.. Image("81")[..^1], 0x80, 0x80, 0x00, 0x80]);

        Assert.Collection(
            frames, torn => Assert.Contains("torn", torn.Fault), cut => Assert.Contains("this has 3", cut.Fault));
    }

    [Fact]
    public void Decode_has_a_reading_for_any_bytes()
    {
        var random = new Random(40);

        Assert.Empty(SgHf40Model.Definition.Decode([]));
        Assert.All(
            Enumerable.Range(0, 2000),
            _ => Assert.NotEmpty(SgHf40Model.Definition.Decode(random.Bytes(random.Next(1, 100)))));
    }

    private static string Transcript((string Sent, string Significant, string Answer)[] steps) =>
        string.Concat(steps.Select(step => Line(Image(step.Significant), Image(step.Answer))));

    private static string Line(byte[] output, byte[] input) =>
        $"> {Convert.ToHexString(output)}\n< {Convert.ToHexString(input)}\n";

    /// <summary>Each output image of a command, with the last input image that the driver saw while it stood.</summary>
    private static string Record(HeadBench bench, string command, string result)
    {
        var lines = new SortedDictionary<int, string>();
        bench.Showing(input =>
        {
            lines[bench.Outputs.Count] = Line(bench.Outputs[^1], input);
            return input;
        });
        Assert.Contains(result, bench.Execute(command));
        return string.Concat(lines.Values);
    }
}
