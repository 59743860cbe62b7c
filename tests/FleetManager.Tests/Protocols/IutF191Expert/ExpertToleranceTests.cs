using FleetManager.Domain;
using FleetManager.Protocols.IutF191Expert.Frames;
using static FleetManager.Tests.Protocols.IutF191Expert.ExpertBench;

namespace FleetManager.Tests.Protocols.IutF191Expert;

/// <summary>Heads that differ from the simulated one where the manual leaves room.</summary>
public class ExpertToleranceTests
{
    private static readonly string Write = $"write 1 offset=0 data=CAFE expectTag={A}";

    [Fact]
    public void A_head_that_answers_late_still_gives_each_arrival_its_signal()
    {
        var bench = Tracking(Late(cycles: 6));

        Arrive(bench, A);
        Assert.Single(bench.Rssi);
        Arrive(bench, B);
        Assert.Equal(2, bench.Rssi.Count);
    }

    [Fact]
    public void A_head_that_answers_late_is_written_with_no_break_in_the_visit()
    {
        var bench = Tracking(Late(cycles: 6), A, B);
        var start = bench.Now;

        Assert.Contains("true", bench.Execute(Write), StringComparison.Ordinal);

        Assert.InRange((bench.Now - start).TotalSeconds, 0, 1.5);
        Assert.Equal([$"tags [{A}, {B}]"], bench.Run(1000).Reports);
    }

    [Fact]
    public void A_head_that_sends_no_signals_holds_back_only_its_first_arrival()
    {
        var bench = Tracking();
        var named = TimeSpan.Zero;
        bench.Rewrite(body =>
        {
            named = body.StartsWith("D300", StringComparison.Ordinal) ? bench.Now : named;

            // The simulated head always follows a tag with its signal. This is a telegram that says nothing.
            return body.StartsWith("D30B", StringComparison.Ordinal) ? "0300" : null;
        });

        Arrive(bench, A);
        Arrive(bench, B);

        Assert.InRange((bench.Now - named).TotalMilliseconds, 0, 3);
    }

    [Fact]
    public void A_filter_that_lets_every_tag_through_at_the_pc_word_is_set_to_the_epc()
    {
        var address = 0;
        var bench = Tracking(
            image =>
            {
                address = image[5] == (byte)Opcode.SetFilter ? image[9] : address;
                image[6] = image[5] == (byte)Opcode.SwitchFilter && address == Filter.PcAddress ? (byte)0 : image[6];
            },
            A,
            B);

        Assert.Contains("true", bench.Execute(Write), StringComparison.Ordinal);

        Assert.Equal(("CAFE", "0000"), (bench.Holds(A, 0, 2), bench.Holds(B, 0, 2)));
    }

    [Fact]
    public void A_head_that_cannot_match_the_pc_word_has_its_filters_set_twice_and_not_for_each_piece()
    {
        var bench = Tracking(
            image => image[12] = image is [_, _, _, _, _, (byte)Opcode.SetFilter, _, _, 0, Filter.PcAddress, ..]
                ? (byte)0xFF
                : image[12],
            A,
            B);

        var outcome = bench.Execute($"write 1 offset=0 data={new string('F', 400)} expectTag={A}");

        Assert.Contains("true", outcome, StringComparison.Ordinal);
        Assert.Equal(2 * Filter.Slots, bench.Count(Opcode.SetFilter));
    }

    [Fact]
    public void A_duplicate_epc_is_no_confirmation_of_a_write()
    {
        var bench = Tracking(A);
        bench.Rewrite(body => body.StartsWith("4A00", StringComparison.Ordinal) ? $"4A0A{body[4..]}" : null);

        Assert.Equal("DeviceError 0A written=0", bench.Execute($"{Write} verify=false"));
    }

    [Fact]
    public void A_single_read_that_fails_with_status_05_is_no_departure()
    {
        var bench = Tracking(A);
        bench.Rewrite(body => body.StartsWith("4900", StringComparison.Ordinal) ? $"4905000E3400{A}" : null);

        Assert.Equal("DeviceError", bench.Execute("read 1 offset=0 length=2"));

        Assert.Equal([$"tags [{A}]"], bench.Run(1000).Reports);
    }

    /// <summary>The head sees each output image this much later.</summary>
    private static Action<byte[]> Late(int cycles)
    {
        var underway = new Queue<byte[]>(Enumerable.Repeat(new byte[Fragments.ImageBytes], cycles));
        return image =>
        {
            underway.Enqueue([.. image]);
            underway.Dequeue().CopyTo(image, 0);
        };
    }

    /// <summary>Runs up to the first report that names the tag.</summary>
    private static void Arrive(HeadBench bench, TagId tag)
    {
        bench.Run(200).Add(tag);
        for (var waited = 0; !bench.Reports[^1].Contains(tag.Hex, StringComparison.Ordinal); waited++)
        {
            Assert.True(waited < 1000, $"{tag} never arrived.");
            bench.Run(1);
        }
    }
}
