using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using static FleetManager.Tests.Protocols.IutF191Easy.EasyBench;

namespace FleetManager.Tests.Protocols.IutF191Easy;

/// <summary>A busy host or master, while the head waits for nobody.</summary>
public class EasyLatePollTests
{
    private const string Write = "write 1 offset=0 data=0102030405060708";

    private static readonly string Verified = $$"""{"tag":"{{A}}","verified":true}""";

    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    [InlineData(1600)]
    public void Whichever_answer_is_held_up_no_tag_departs_and_neither_of_two_is_written(int milliseconds)
    {
        for (var late = 0; late < 80; late++)
        {
            var bench = With(A, B);
            var exchanges = 0;
            Lag(bench, () => exchanges++ == late ? milliseconds : 0, onTheWayBack: () => true);

            Assert.Equal("SeveralTags", bench.Execute(Write));

            Assert.Equal(0, bench.WriteJobs());
            Assert.Equal([Field(A, B)], bench.Run(1000).Reports.Distinct().Except(["unsure"]));
        }
    }

    [Fact]
    public void A_write_outlasts_a_burst_of_late_polls()
    {
        var bench = With(A);
        var end = bench.Now + TimeSpan.FromSeconds(2.5);
        Lag(bench, () => bench.Now < end ? 50 : 0, onTheWayBack: () => false);

        Assert.Equal(Verified, bench.Execute(Write));
        Assert.Equal(1, bench.WriteJobs());
        Assert.Equal([Field(A)], bench.Reports);
    }

    [Fact]
    public void Two_tags_are_several_even_if_no_count_is_whole()
    {
        var bench = With(A, B);
        Lag(bench, () => 41, onTheWayBack: () => false);

        Assert.Equal("SeveralTags", bench.Execute(Write));
    }

    [Fact]
    public void A_master_that_takes_30_ms_for_everything_keeps_up_with_a_head_that_answers_at_once()
    {
        var bench = With(A);
        var named = Image($"15 1A 14 11 000E 3400 {A} 0008 0102030405060708");
        bench.Show(image => bench.Outputs[^1][0] == 0x01 ? named : image);
        Lag(bench, () => 29, onTheWayBack: () => true);

        Assert.Equal(Verified, bench.Execute(Write));
        Assert.Empty(bench.Diagnostics);
    }

    [Fact]
    public void On_a_busy_host_every_part_is_seen_once_and_written_once()
    {
        var bench = With();
        LagNowAndThen(bench, new Random(50));
        List<string> expected = [Field()];
        for (var part = 1; part <= 200; part++)
        {
            var tag = TagId.Parse($"AA{part:X6}");
            expected.AddRange([Field(tag), Field()]);

            Assert.Equal($$"""{"tag":"{{tag}}","verified":true}""", bench.Hold(200, tag).Execute(Write));
            Assert.Equal(part, bench.Hold(500).WriteJobs());
        }

        Assert.Equal(expected, bench.Reports);
    }

    [Fact]
    public void On_a_busy_host_only_the_tag_that_leaves_departs()
    {
        var random = new Random(100);
        for (var round = 0; round < 50; round++)
        {
            var bench = With(A, B, C);
            LagNowAndThen(bench, random);

            bench.Run(3000).Hold(8000, A, C);

            Assert.Equal([Field(A, B, C), Field(A, C)], bench.Reports.Distinct().Except(["unsure"]));
        }
    }

    /// <summary>About twice a second.</summary>
    private static void LagNowAndThen(HeadBench bench, Random random) =>
        Lag(bench, () => random.Next(50) == 0 ? random.Next(50, 101) : 0, onTheWayBack: () => random.Next(2) == 0);

    /// <summary>Delays exchanges. An image that is late on its way back is old by the time it arrives.</summary>
    private static void Lag(HeadBench bench, Func<int> milliseconds, Func<bool> onTheWayBack)
    {
        var tamper = bench.Tamper;
        bench.Tamper = (request, reply) =>
        {
            var delay = milliseconds();
            bench.Run(delay);
            var isFresh = delay > 0 && request is MasterRequest.ReadInput && !onTheWayBack();
            var answer = isFresh ? new MasterReply.Data(bench.Head.Cycle(bench.Outputs[^1], bench.Now)) : reply;
            return tamper(request, answer);
        };
    }
}
