using FleetManager.Domain.Commands;
using FleetManager.Protocols;
using FleetManager.Protocols.SgHf40;
using static FleetManager.Tests.Protocols.SgHf40.SgHf40Rig;

namespace FleetManager.Tests.Protocols.SgHf40;

public sealed class SgHf40AccessTests
{
    private const string ReadHeader = "0101";
    private const string WriteHeader = "0102";
    private const string FirstBlock = "4111";

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 30)]
    [InlineData(255, 31)]
    [InlineData(257, 60)]
    [InlineData(963, 61)]
    [InlineData(0, 1024)]
    public void Any_range_is_written_and_read_while_the_tag_stays_in_sight(int offset, int length)
    {
        var (bench, random) = (Watching(Part), new Random(length));
        var (memory, data) = (random.Bytes(1024), random.Bytes(length));
        var hex = Convert.ToHexString(data);
        bench.Memory.Write(Part, 0, memory);
        data.CopyTo(memory, offset);

        Assert.Equal($$"""{"tag":"{{Part}}","verified":true}""", bench.Execute($"write 1 offset={offset} data={hex}"));
        Assert.Equal(
            $$"""{"tag":"{{Part}}","data":"{{hex}}"}""", bench.Execute($"read 1 offset={offset} length={length}"));
        Assert.Equal(memory, bench.Memory.Read(Part, 0, 1024));
        Assert.Equal([PartSeen], bench.Run(100).Reports);
    }

    [Theory]
    [InlineData("read 1 offset=1020 length=4", null)]
    [InlineData("read 1 offset=1021 length=4", FailureCode.InvalidRequest)]
    [InlineData("write 1 offset=1024 data=11", FailureCode.InvalidRequest)]
    public void A_range_past_the_largest_tag_is_refused_beforehand(string text, FailureCode? code)
    {
        var command = Jobs.Parse(SgHf40Model.Definition, text).Command;
        var definition = SgHf40Model.Definition.Commands.Single(known => known.Name == command.Name);

        Assert.Equal(code, definition.Check(command, new DeviceSetup(default, []))?.Code);
    }

    [Fact]
    public void No_job_starts_without_the_expected_tag()
    {
        var bench = Watching().InDynamicMode();
        Assert.Equal("NoTag", bench.Execute("write 1 offset=0 data=11"));

        bench.Tags = [Stranger];
        Assert.Equal("WrongTag", bench.Execute($"write 1 offset=0 data=11 expectTag={Part}"));
        Assert.All(bench.Outputs, output => Assert.Equal(Image("00"), output));
    }

    [Fact]
    public void A_second_tag_is_found_before_anything_is_written()
    {
        var bench = Watching(Part, Stranger);

        Assert.Equal("SeveralTags 10", bench.Execute("write 1 offset=0 data=11"));
        Assert.DoesNotContain(bench.Outputs, output => output is [0x01, 0x02, ..]);
    }

    [Fact]
    public void A_worn_tag_fails_its_verification()
    {
        var bench = Watching(Part);
        bench.Memory.Wear(Part);

        Assert.Equal("VerifyFailed written=0", bench.Execute("write 1 offset=0 data=11"));
    }

    [Theory]
    [InlineData("00", "DeviceError", "no code")]
    [InlineData("01", "NoTag", "No tag")]
    [InlineData("02", "DeviceError", "could not be read")]
    [InlineData("03", "DeviceError", "left during the read")]
    [InlineData("04", "DeviceError", "could not be written")]
    [InlineData("05", "DeviceError", "left during the write")]
    [InlineData("07", "DeviceError", "length of 0")]
    [InlineData("09", "DeviceError", "has a fault")]
    [InlineData("0A", "SeveralTags", "Several tags")]
    [InlineData("0D", "DeviceError", "lost contact")]
    [InlineData("0F", "DeviceError", "half an output image")]
    [InlineData("10", "SeveralTags", "Several tags")]
    [InlineData("20", "DeviceError", "past the end")]
    [InlineData("31", "DeviceError", "function")]
    [InlineData("40", "DeviceError", "type of tag")]
    [InlineData("77", "DeviceError", "unlisted")]
    public void An_error_is_told_with_its_code_and_the_next_job_works(string code, string failure, string text)
    {
        var bench = Watching(Part).Showing(input => input.ShowsJob() ? Image("8A" + code) : input);

        Assert.Equal($"{failure} {code}", bench.Execute("read 1 offset=0 length=1"));
        Assert.Contains(text, bench.Detail);
        Assert.Contains("\"data\":\"00\"", bench.Showing(input => input).Execute("read 1 offset=0 length=1"));
        Assert.Equal([PartSeen], bench.Samples());
    }

    [Theory]
    [InlineData("09")]
    [InlineData("20")]
    public void An_error_that_comes_without_AA_and_clears_late_fails_only_its_own_job(string code)
    {
        var (bench, until) = (Watching(Part), TimeSpan.Zero);
        bench.Showing(input =>
        {
            until = input.ShowsJob() ? bench.Now + TimeSpan.FromMilliseconds(60) : until;
            return bench.Now < until ? Image("89" + code) : input;
        });

        Assert.Equal($"DeviceError {code}", bench.Execute("read 1 offset=0 length=1"));
        Assert.Equal($$"""{"tag":"{{Part}}"}""", bench.Execute("read-uid 1"));
        Assert.Equal([PartSeen], bench.Samples());
    }

    [Fact]
    public void A_tag_that_a_radio_error_hides_for_a_moment_has_not_left()
    {
        var bench = Watching(Part).Showing(input => input.ShowsJob() ? Image("8A 0D") : input);
        bench.Execute("read 1 offset=0 length=1");

        bench.Showing(_ => Image("80")).Run(150).Showing(input => input).Run(100);

        Assert.Equal([PartSeen], bench.Samples());
    }

    [Fact]
    public void Torn_images_in_a_handshake_are_passed_over()
    {
        var (bench, random) = (Watching(Part), new Random(40));
        bench.Showing(input => random.Next(2) == 0 ? input : [(byte)(input[0] ^ 0x21), .. random.Bytes(30), input[0]]);

        Assert.Contains("\"verified\":true", bench.Execute($"write 1 offset=0 data={Ones(200)}"));
        Assert.Equal([PartSeen], bench.Samples());
    }

    [Fact]
    public void A_head_that_keeps_its_toggle_from_job_to_job_is_followed()
    {
        var bench = Watching(Part)
            .Showing(input => [(byte)(input[0] ^ 0x20), .. input[1..^1], (byte)(input[0] ^ 0x20)]);

        Assert.Contains("\"verified\":true", bench.Execute($"write 1 offset=0 data={Ones(100)}"));
    }

    [Fact]
    public void A_tag_swapped_between_two_pieces_stops_the_write()
    {
        var bench = Watching(Part);
        bench.Memory.Written += _ => bench.Tags = [Stranger];

        Assert.Equal("DeviceError written=0", bench.Execute($"write 1 offset=0 data={Ones(200)}"));
        Assert.Equal(Ones(60) + "00", Convert.ToHexString(bench.Memory.Read(Part, 0, 61)));
        Assert.True(bench.IsBlank(Stranger));
        Assert.Equal([PartSeen, $"tags [{Stranger}]"], bench.Samples());
    }

    [Fact]
    public void A_tag_swapped_between_two_blocks_stops_the_write()
    {
        var bench = Watching(Part);
        bench.OnOutput("0111", () => bench.Tags = [Stranger]);

        Assert.Equal("DeviceError 05 written=0", bench.Execute($"write 1 offset=0 data={Ones(60)}"));
        Assert.True(bench.IsBlank(Stranger));
    }

    [Fact]
    public void A_tag_that_shows_before_the_write_is_accepted_gets_no_data()
    {
        var bench = Watching(Part);
        bench.OnOutput(WriteHeader, () => bench.Tags = [Stranger]);

        Assert.Equal("DeviceError written=0", bench.Execute("write 1 offset=0 data=11"));
        Assert.True(bench.Run(100).IsBlank(Stranger));
    }

    [Fact]
    public void A_departure_during_a_read_is_reported()
    {
        var bench = Watching(Part);
        bench.OnOutput("4101", () => bench.Tags = []);

        Assert.Equal("DeviceError 03", bench.Execute("read 1 offset=0 length=240"));
        Assert.Equal([PartSeen, "tags []"], bench.Run(60).Samples());
    }

    [Theory]
    [InlineData(ReadHeader, "read 1 offset=0 length=1", "NoTag")]
    [InlineData(WriteHeader, "write 1 offset=0 data=11", "DeviceError written=0")]
    public void In_dynamic_mode_a_job_whose_tag_has_gone_is_withdrawn(string header, string command, string outcome)
    {
        var bench = Watching(Part).InDynamicMode();
        bench.OnOutput(header, () => bench.Tags = []);

        Assert.Equal(outcome, bench.Execute(command));
        Assert.Equal(Image("00"), bench.Outputs[^1]);
        Assert.DoesNotContain(bench.Outputs, output => output[0] == 0x41);
        bench.Run(60).Tags = [Stranger];
        Assert.Equal([PartSeen, "tags []", $"tags [{Stranger}]"], bench.Run(60).Samples());
        Assert.True(bench.IsBlank(Stranger));
    }

    [Fact]
    public void In_dynamic_mode_a_write_that_waits_is_timed_out_and_misses_the_next_tag()
    {
        // The head claims a tag that it cannot reach, so it takes the data and waits.
        var bench = Watching(Part).InDynamicMode();
        bench.OnOutput(WriteHeader, () =>
        {
            bench.Tags = [];
            bench.Showing(input => input.ShowsJob() ? Image($"{input[0] | 1:X2}") : Image("81"));
        });

        Assert.Equal("OutcomeUnknown written=0", bench.Execute("write 1 offset=0 data=11"));
        Assert.Equal(["02", "41", "40", "00"], bench.Outputs.TakeLast(4).Select(Kind));
        bench.Showing(input => input).Tags = [Stranger];
        Assert.True(bench.Run(100).IsBlank(Stranger));

        static string Kind(byte[] output) => $"{(output[0] == 0x01 ? output[1] : output[0]):X2}";
    }

    [Fact]
    public void A_read_that_is_never_answered_times_out_and_is_withdrawn()
    {
        var bench = Watching(Part).Showing(_ => Image("81 0E3A015A080104E0"));

        Assert.Equal("Timeout", bench.Execute("read 1 offset=0 length=1"));
        Assert.Contains("1000 ms", bench.Detail);
        Assert.Equal(Image("00"), bench.Outputs[^1]);
    }

    [Fact]
    public void A_head_that_restarts_during_a_write_leaves_its_outcome_unknown()
    {
        var bench = Watching(Part);
        bench.OnOutput(FirstBlock, () => bench.Showing(_ => Image("00")));

        Assert.Equal("OutcomeUnknown written=0", bench.Execute($"write 1 offset=0 data={Ones(60)}"));
        Assert.Single(bench.Outputs, output => output is [0x01, 0x02, ..]);
    }
}
