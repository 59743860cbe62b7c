using FleetManager.Tests.Protocols.SgHf40;
using static FleetManager.Tests.Protocols.SgHf40.SgHf40Rig;

namespace FleetManager.Tests.Simulator;

public sealed class SgHf40HeadTests
{
    [Theory]
    [InlineData("01 01 0000 0000", "8B 07")]
    [InlineData("01 01 FF03 0200", "8B 20")]
    [InlineData("01 02 0004 0100", "AB 20")]
    [InlineData("01 03 0000 0100", "8B 31")]
    public void A_bad_job_gets_its_code_until_it_is_withdrawn(string output, string answer)
    {
        var bench = Unconnected(Part);

        Assert.Equal(Image(answer), bench.Exchange(Image(output)));
        Assert.Equal(Image("81 0E3A015A080104E0"), bench.Exchange(Image("00")));
    }

    [Fact]
    public void A_torn_output_image_fails_its_job() =>
        Assert.Equal(Image("8B 0F"), Unconnected(Part).Exchange([.. Image("01 01 0000 0100")[..^1], 0x00]));

    [Fact]
    public void Without_a_tag_a_job_fails_at_once_unless_the_mode_is_dynamic()
    {
        Assert.Equal(Image("8A 01"), Unconnected().Exchange(Image("01 01 0000 0100")));
        Assert.Equal(Image("82"), Unconnected().InDynamicMode().Exchange(Image("01 01 0000 0100")));
    }

    [Fact]
    public void In_dynamic_mode_a_waiting_write_lands_once_on_the_next_tag_even_after_a_restart()
    {
        var (bench, writes) = (Unconnected().InDynamicMode(), 0);
        bench.Memory.Written += _ => writes++;
        bench.Head.Restart();
        bench.Exchange(Image("01 02 0000 0100"));
        Assert.Equal(Image("A2"), bench.Exchange(Image("41 11")));

        bench.Tags = [Stranger];

        Assert.Equal(Image("87"), bench.Exchange(Image("41 11")));
        Assert.Equal(1, writes);
        Assert.Equal([0x11, 0x00], bench.Memory.Read(Stranger, 0, 2));
    }

    [Theory]
    [InlineData("01 02 0000 3C00", "AA 01")]
    [InlineData("41 11", "8A 05")]
    public void A_tag_removed_from_a_write_gives_a_code_that_tells_whether_data_had_come(string output, string answer)
    {
        var bench = Unconnected(Part);
        bench.Exchange(Image("01 02 0000 3C00"));
        bench.Exchange(Image(output));

        bench.Tags = [];

        Assert.Equal(Image(answer), bench.Exchange(Image(output)));
    }

    [Fact]
    public void The_field_counts_as_shown_only_once_a_job_and_its_data_have_gone()
    {
        var bench = Unconnected(Part);
        bench.Memory.Write(Part, 0, [0x11]);
        bench.Exchange(Image("01 01 0000 0100"));

        var cycles = Enumerable.Range(0, 3)
            .Select(
                _ => (Convert.ToHexString(bench.Head.Cycle(Image("00"), bench.Now)[..2]), bench.Head.HasShownField));

        Assert.Equal([("8711", false), ("8111", false), ("810E", true)], cycles.ToList());
        bench.Tags = [];
        Assert.False(bench.Head.HasShownField);
    }
}
