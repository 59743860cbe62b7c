using static FleetManager.Tests.Protocols.IutF191Expert.ExpertBench;

namespace FleetManager.Tests.Simulator;

public class IutF191ExpertDeviceTests
{
    private const string Watch = "06 00 0003 D3";

    [Fact]
    public void Without_a_filter_a_write_reaches_every_tag_and_the_end_counts_them()
    {
        var host = new IutF191ExpertHost(A, B);

        var frames = host.Send("0C 00 0009 4A 0000 0002 CAFE");

        Assert.Equal([$"170000144A00000E3400{A}", $"170000144A00000E3400{B}", "0B0000084A0F30303032"], frames);
        Assert.Equal([0xCA, 0xFE], host.Memory.Read(B, 0, 2));
    }

    [Fact]
    public void A_mask_of_one_epc_also_fits_a_longer_one_and_outlasts_a_restart()
    {
        var host = new IutF191ExpertHost(A, B, LongerA);
        host.Send($"18 00 0015 CA 00 08 0020 0060 {A}");
        host.Send("07 00 0004 CB 01");

        host.Head.Restart();
        host.Run();

        Assert.Equal("0B000008D20F30303032", host.Send("06 00 0003 D2")[^1]);
    }

    [Theory]
    [InlineData("0A 00 0007 10 0002 0004", "070000041004")]
    [InlineData("0A 00 0007 49 0400 0002", "070000044904")]
    [InlineData("0A 00 0008 BE 55 5054 00", "07000004BE04")]
    [InlineData("0D 00 000A BF 55 5054 0002 0096", "07000004BF04")]
    [InlineData("06 00 0003 0A", "070000040A04")]
    public void A_bad_command_gets_status_04_and_no_end(string frame, string answer) =>
        Assert.Equal([answer], new IutF191ExpertHost(A).Send(frame));

    [Fact]
    public void A_continuous_command_tells_of_an_empty_field_and_then_of_changes_only()
    {
        var host = new IutF191ExpertHost();
        Assert.Equal(["07000004D305"], host.Send(Watch));

        host.Add(A);
        Assert.False(host.Head.HasShownField);
        Assert.Equal([$"17000014D300000E3400{A}"], host.Run());
        Assert.True(host.Head.HasShownField);

        host.Remove(A);
        Assert.Equal([$"17000014D305000E3400{A}"], host.Run());
    }

    [Fact]
    public void A_host_that_stops_reading_gets_an_overflow_and_then_nothing_until_it_deletes_the_queue()
    {
        var host = new IutF191ExpertHost();
        host.Send(Watch);
        for (var i = 0; i < 400; i++)
        {
            host.Tags = i % 2 == 0 ? [A] : [];
            host.Run(10, reads: false);
        }

        Assert.Equal("07000004D30E", host.Run(1000)[^1]);
        Assert.Empty(host.Send("06 00 0003 02"));
        host.ToggleDelete();
        Assert.Equal(["070000040200"], host.Send("06 00 0003 02"));
    }
}
