using FleetManager.Domain;
using FleetManager.Protocols.IutF191Easy;
using FleetManager.Simulator.IutF191Easy;
using FleetManager.Tests.Protocols;
using static FleetManager.Tests.Protocols.IutF191Easy.EasyBench;

namespace FleetManager.Tests.Simulator;

/// <summary>The timing diagrams of 7.2.3 and 7.2.4, with no driver.</summary>
public class EasyFirmwareTests
{
    private readonly HeadBench _bench = new(EasyModel.Definition, EasyFirmware.Model.CreateHead!);
    private TimeSpan _now;

    [Fact]
    public void A_read_job_follows_its_start_bit_and_the_field()
    {
        Assert.Equal("00", Show("00", A));
        Assert.Equal("04 15", Show("01", A));
        Assert.Equal("04", Show("01"));
        Assert.Equal("15 14 15", Show("01", A, B));
        Assert.True(_bench.Head.HasShownField);
        Assert.Equal("14", Show("01", B));
        Assert.Equal("00", Show("00", B));
        Assert.False(_bench.Head.HasShownField);
    }

    [Fact]
    public void A_tag_that_passes_in_one_cycle_is_shown_for_forty_milliseconds()
    {
        Show("01");

        var first = Cycles(1, "01", A);

        Assert.Equal(10, first.Concat(Cycles(50, "01")).Count(image => image[0] == 0x15));
    }

    [Fact]
    public void A_write_job_writes_every_tag_that_comes()
    {
        Assert.Equal("04 16", Show("02000000 0102030405060708 FF", A));
        Assert.Equal("04 16", Show("02000000 0102030405060708 FF", B));

        Assert.Equal("0203040506070800", _bench.Stored(B, offset: 1));
    }

    [Fact]
    public void Both_start_bits_are_an_error_that_lasts_until_both_are_clear()
    {
        Assert.Equal([0x04, .. "read AND write"u8], Cycles(20, "03")[^1][4..19]);
        Assert.Equal("08", Show("01", A));
        Assert.Equal("00", Show("00", A));
        Assert.Equal("04 15", Show("01", A));
    }

    [Fact]
    public void Stored_autostart_survives_a_restart_and_ignores_the_start_bits()
    {
        Assert.False(_bench.Head.WriteParameter(204, 0, [0x09]));
        Assert.True(_bench.Head.WriteParameter(204, 0, [0, 8, 0, 0, 1]));
        _bench.Head.Restart();

        Assert.Equal("04 15", Show("02000000 FF", A));
        Assert.Equal("0000000000000000", _bench.Stored(A));
    }

    /// <summary>Byte 0 of each new image within 400 ms.</summary>
    private string Show(string output, params TagId[] tags)
    {
        var bits = Cycles(100, output, tags).Select(image => image[0]).ToList();
        return string.Join(' ', bits.Where((now, i) => i == 0 || now != bits[i - 1]).Select(now => $"{now:X2}"));
    }

    private List<byte[]> Cycles(int count, string output, params TagId[] tags)
    {
        _bench.Tags = [.. tags];
        return
        [
            .. Enumerable.Range(0, count)
                .Select(_ => _bench.Head.Cycle(Image(output), _now += TimeSpan.FromMilliseconds(4))),
        ];
    }
}
