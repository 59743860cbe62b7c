using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Protocols.IutF191Expert;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Simulator.IutF191Expert;
using static FleetManager.Tests.Protocols.IutF191Expert.ExpertBench;

namespace FleetManager.Tests.Protocols.IutF191Expert;

public class ExpertTrackingTests
{
    [Fact]
    public void Connecting_deletes_the_queue_quits_switches_the_filter_off_and_watches()
    {
        var bench = Tracking();

        Assert.True(Fragments.ControlOf(bench.Outputs[1]).HasFlag(ControlBits.Delete));
        Assert.Equal(["02", "CB00", "D3"], bench.Sent());
        Assert.Equal(["tags []"], bench.Reports);
    }

    [Fact]
    public void Tags_come_and_go_one_by_one()
    {
        var bench = Tracking(A);

        bench.Add(B);
        bench.Run(100).Remove(A);
        bench.Run(100).Remove(B);

        Assert.Equal([$"tags [{A}]", $"tags [{A}, {B}]", $"tags [{B}]", "tags []"], bench.Run(100).Reports);
    }

    [Fact]
    public void The_first_sample_holds_all_twenty_tags_with_their_signals_whatever_their_length()
    {
        ValueList<TagId> tags =
            [.. Enumerable.Range(0, 20).Select(n => TagId.FromBytes([.. new byte[1 + n * 30 / 19 * 2], (byte)n]))];

        var bench = Tracking([.. tags]).Run(1000);

        Assert.Equal([$"tags {tags}"], bench.Reports);
        Assert.Equal(Enumerable.Range(40, 20), bench.Rssi);
    }

    [Theory]
    [InlineData("011A0D0014", "[26]")]
    [InlineData("1A", "[26]")]
    [InlineData("000E34003014F7337C001F00000074831A", "[26]")]
    [InlineData("FF", "[]")]
    [InlineData("0102", "[]")]
    public void An_arrival_comes_with_its_signal_if_that_can_be_understood(string information, string rssi)
    {
        var bench = Tracking();
        bench.Rewrite(body => body.StartsWith("D30B", StringComparison.Ordinal) ? $"D30B{information}" : null);

        bench.Add(A);
        while (bench.Reports.Count == 1 && bench.Now.TotalSeconds < 2)
        {
            bench.Run(1);
        }

        Assert.Equal(($"tags [{A}]", rssi), (bench.Reports[^1], bench.Rssi.ToString()));
    }

    [Fact]
    public void A_silent_head_is_asked_to_list_its_tags_again_and_none_leaves_by_that()
    {
        var bench = Tracking(A, B).Run(20_000);

        Assert.Equal(4, bench.Count(Opcode.Quit) - 1);
        Assert.Equal([$"tags [{A}, {B}]"], bench.Reports);
    }

    [Fact]
    public void A_tag_that_left_between_two_commands_is_dropped_after_the_quiet_period()
    {
        var bench = Tracking(A, B);
        bench.Before(Opcode.Version, () => bench.Remove(A));

        bench.Execute("version 1");

        Assert.Equal([$"tags [{A}, {B}]"], bench.Run(250).Reports);
        Assert.Equal($"tags [{B}]", bench.Run(200).Reports[^1]);
    }

    [Fact]
    public void A_tag_that_the_first_inventory_after_a_command_misses_does_not_leave()
    {
        var bench = Tracking(A);
        bench.Before(Opcode.Version, () => bench.Remove(A));

        bench.Execute("version 1");
        bench.Run(100).Add(A);

        Assert.Equal([$"tags [{A}]"], bench.Run(2000).Reports);
    }

    [Fact]
    public void Commands_in_a_row_hide_no_departure()
    {
        var bench = Tracking(A, B);
        bench.Before(Opcode.Version, () => bench.Remove(A));

        bench.Execute("version 1");
        bench.Execute("version 1");

        Assert.Equal($"tags [{B}]", bench.Reports[^1]);
    }

    [Fact]
    public void A_departure_in_a_long_read_is_reported_before_it_ends()
    {
        var bench = Tracking(A, B);
        bench.Before(Opcode.ReadWords, () => bench.Remove(B));

        bench.Execute($"read 1 offset=0 length=1024 expectTag={A}");

        Assert.Equal([$"tags [{A}, {B}]", $"tags [{A}]"], bench.Reports);
    }

    [Fact]
    public void Two_tags_with_one_epc_are_a_diagnostic_until_they_have_gone()
    {
        var bench = Tracking(A, A).Run(6000);
        Assert.Equal("0A", Assert.Single(bench.Diagnostics).Code);

        bench.Remove(A);

        Assert.Equal([$"tags [{A}]", "tags []"], bench.Run(200).Reports);
        Assert.Empty(bench.Diagnostics);
    }

    [Theory]
    [InlineData("D30E", "blind Overflow", "overflowed")]
    [InlineData("D300", "blind DeviceFault", "short to long")]
    [InlineData("D30034003014F7337C001F0000007484", "blind DeviceFault", "short to long")]
    [InlineData("D304", "blind DeviceFault", "refuses")]
    [InlineData("D377", "unsure", "status 77")]
    [InlineData("D3", "unsure", "broken")]
    public void A_bad_telegram_is_never_no_tag_and_a_fresh_start_follows(string telegram, string report, string why)
    {
        var bench = Tracking(A);
        bench.Rewrite(body => body.Contains(B.Hex, StringComparison.Ordinal) ? telegram : null);

        bench.Add(B);
        while (bench.Reports.Count == 1 && bench.Now.TotalSeconds < 2)
        {
            bench.Run(1);
        }

        Assert.Contains(why, bench.Detail, StringComparison.Ordinal);
        bench.Rewrite(_ => null);

        Assert.Equal([$"tags [{A}]", report, $"tags [{A}, {B}]"], bench.Run(1000).Reports);
        Assert.Equal(2, bench.Count(Opcode.SwitchFilter));
    }

    [Fact]
    public void The_late_end_of_a_failed_command_is_skipped()
    {
        var bench = Tracking();
        bench.Rewrite(body => body.StartsWith("D30B", StringComparison.Ordinal) ? "490F30303030" : null);

        bench.Add(A);

        Assert.Equal(["tags []", $"tags [{A}]"], bench.Run(1000).Reports);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    public void The_poll_interval_changes_nothing_that_is_reported(int pollMs)
    {
        var bench = new HeadBench(ExpertModel.Definition, ExpertFirmware.Model.CreateHead!, $"PollMs={pollMs}");
        bench.Tags = [A, B];

        Assert.Contains("true", bench.Run(3000).Execute($"write 1 offset=1 data=00 expectTag={B}"));

        Assert.Equal([$"tags [{A}, {B}]"], bench.Run(12_000).Reports);
    }

    [Fact]
    public void A_head_that_restarts_unnoticed_is_set_to_watch_again()
    {
        var bench = Tracking(A);

        bench.Head.Restart();
        bench.Add(B);

        Assert.Equal($"tags [{A}, {B}]", bench.Run(7000).Reports[^1]);
        Assert.DoesNotContain("tags []", bench.Reports);
    }

    [Fact]
    public void A_head_that_hangs_becomes_a_gap()
    {
        var bench = Tracking(A);
        MasterReply? frozen = null;
        bench.Tamper = (request, reply) => request is MasterRequest.ReadInput ? frozen ??= reply : reply;

        Assert.Equal([$"tags [{A}]", "unsure", "blind DeviceFault"], bench.Run(10_000).Reports);
    }

    [Fact]
    public void With_the_antenna_off_the_channel_is_blind_and_no_tag_is_touched()
    {
        var bench = Tracking(A, B);

        Assert.Equal("""{"on":false}""", bench.Execute("antenna 1 on=false"));
        Assert.Equal("Offline", bench.Run(10_000).Execute("read 1 offset=0 length=2"));
        Assert.Equal("02", bench.Sent()[^1]);
        bench.Remove(A);
        Assert.Equal("""{"on":true}""", bench.Execute("antenna 1 on=true"));

        Assert.Equal([$"tags [{A}, {B}]", "blind AntennaOff", $"tags [{B}]"], bench.Reports);
    }

    [Theory]
    [InlineData(310, 0x400201, null, "00", "vendor 310")]
    [InlineData(1, 0x400101, null, "00", "device 0x400101")]
    [InlineData(null, null, "O5D100", "00", "'O5D100'")]
    [InlineData(1, 0x400201, null, "80", "iut-f191-easy")]
    [InlineData(1, 0x400204, null, null, null)]
    [InlineData(null, null, "IUT-F191-IO-V1-FR2-02", "00", null)]
    public void Another_device_or_mode_is_explained_and_gets_no_output(
        int? vendor, int? device, string? name, string? mode, string? complaint)
    {
        var bench = new HeadBench(ExpertModel.Definition, ExpertFirmware.Model.CreateHead!)
        {
            Tamper = (request, reply) => request switch
            {
                MasterRequest.Identify => new MasterReply.Identity(vendor, device, name),
                MasterRequest.ReadParameter when mode is null => new MasterReply.Refused("8011", "No such index."),
                MasterRequest.ReadParameter => new MasterReply.Data(Convert.FromHexString(mode)),
                _ => reply,
            },
        }.Run(1000);

        Assert.Equal([complaint is null ? "tags []" : "blind DeviceFault"], bench.Reports);
        Assert.Equal(complaint is null, bench.Outputs.Count > 1);
        Assert.Contains(complaint ?? "", bench.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void Noise_in_the_images_throws_nothing_and_tracking_recovers()
    {
        var (bench, random) = (Tracking(A, LongerA), new Random(191));
        bench.Tamper = (request, reply) =>
        {
            if (request is MasterRequest.ReadInput && reply is MasterReply.Data data && random.Next(20) == 0)
            {
                data.Bytes[random.Next(12)] = (byte)random.Next(256);
            }

            return reply;
        };
        for (var i = 0; i < 200; i++)
        {
            bench.Run(random.Next(900)).Execute($"read 1 offset=0 length=40 expectTag={A}");
        }

        bench.Tamper = (_, reply) => reply;
        bench.Tags = [C];

        Assert.Equal($"tags [{C}]", bench.Run(10_000).Reports[^1]);
    }
}
