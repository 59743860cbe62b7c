using FleetManager.Protocols.SygoleHf.Frames;
using static FleetManager.Tests.Protocols.SygoleHf.SygoleScript;

namespace FleetManager.Tests.Protocols.SygoleHf;

public class SygoleConversationTests
{
    private static readonly string NoTag = Reply(SygoleStatus.NoTag);

    public static TheoryData<string> NotOurAnswer =>
    [
        $"< {Poll}",
        $"< {Reply(SygoleStatus.NoTag, id: 1)}",
        $"< {Reply(SygoleStatus.NoTag, id: null)}",
        "< FF061280018000AAB5",
        "< FF0601800180006931 | discarded",
        "< 00000000",
    ];

    [Fact]
    public void A_reader_is_polled_by_its_id_and_its_uid_is_turned_round()
    {
        New().Play($"{Start} | @49 | @50 | > {Poll} | < {NoTag} | tags 1 [] | @99 | @100 | > {Poll}");
        New("BusId=1").Play("@0 | > FF0501000101B819");
    }

    [Theory]
    [MemberData(nameof(NotOurAnswer))]
    public void Anything_else_is_not_credited_and_does_not_end_the_wait(string step)
    {
        var reader = New().Play($"{Start} | @50 | > {Poll} | {step}");
        Assert.True(Bus(reader).HoldsLine);
        reader.Play($"< {Tag} | {Seen}");
        Assert.False(Bus(reader).HoldsLine);
    }

    [Theory]
    [InlineData("FFF0")]
    [InlineData("FFF0018001")]
    [InlineData("FF0E0180010000")]
    public void A_false_header_does_not_hide_the_reply_behind_it(string noise) =>
        New().Play($"@0 | > {Poll} | < {noise}{Failed} | codes 1 [] | tags 1 [] | discarded");

    [Fact]
    public void A_lost_tag_is_asked_for_again_once_without_giving_up_the_line()
    {
        var reader = New().Play($"{Start} | @50 | > {Poll} | < {Failed} | tags 1 [] | > {Poll}");
        Assert.True(Bus(reader).HoldsLine);
        reader.Play($"< {Failed} | tags 1 []");
        Assert.False(Bus(reader).HoldsLine);
    }

    [Fact]
    public void An_unasked_reply_is_a_sample_but_nothing_is_sent_out_of_turn() =>
        New().Play($"{Start} | @20 | < {Done(0x01, OtherUid)} | {SeenOther} | < {NoTag} | tags 1 [] | @49");

    [Fact]
    public void A_radio_error_is_no_departure_and_its_code_outlasts_it() => New().Play($"""
        @0 | > {Poll} | @5 | < {Reply(SygoleStatus.RadioError)} | codes 1 [91] | unsure 1
        {PollsUntil(2000)} | @2050 | > {Poll} | < {Tag} | codes 1 [] | {Seen}
        """);

    [Fact]
    public void A_broken_radio_module_is_a_device_fault() => New().Play(
        $"@0 | > {Poll} | < {Reply(SygoleStatus.RadioModuleFault)} | codes 1 [A1] | blind 1 DeviceFault");

    [Fact]
    public void A_success_without_a_uid_is_no_sample() =>
        New().Play($"{Start} | @50 | > {Poll} | < {Reply(SygoleStatus.Done)} | unsure 1");

    [Theory]
    [InlineData(5, 60)]
    [InlineData(30, 120)]
    [InlineData(90, 250)]
    public void The_wait_follows_the_slowest_recent_reply(int replyMs, int waitMs) => New("PollMs=1000").Play($"""
        @0 | > {Poll} | @{replyMs} | < {Tag} | codes 1 [] | {Seen} | @1000 | > {Poll} | @1001 | < {Tag} | {Seen}
        @2000 | > {Poll} | @{2000 + waitMs - 1} | @{2000 + waitMs} | discarded
        """);

    [Fact]
    public void After_a_miss_the_line_is_let_go_and_the_next_wait_is_the_full_one()
    {
        var reader = New().Play($"{Start} | @50 | > {Poll} | @110 | discarded");
        Assert.Equal((false, 1), (Bus(reader).HoldsLine, Bus(reader).Misses));
        reader.Play($"@111 | > {Poll} | @360 | @361 | discarded");
        Assert.Equal(2, Bus(reader).Misses);
        reader.Play($"< {Tag} | {Seen}");
        Assert.Equal(0, Bus(reader).Misses);
    }

    [Fact]
    public void A_reader_that_never_answered_ranks_last_and_says_who_answered_instead()
    {
        var reader = New().Play($"@0 | > {Poll} | < {Reply(SygoleStatus.NoTag, id: 7)} | @249 | @250 | discarded");
        Assert.InRange(Bus(reader).Misses, 10, int.MaxValue);
        Assert.Contains("from id 7", reader.Detail);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(4096)]
    public void Every_reply_is_found_among_echoes_padding_and_noise_however_it_is_split(int piece)
    {
        var random = new Random(piece);
        var (wire, expected) = (new List<byte>(), new List<string>());
        for (var i = 0; i < 1000; i++)
        {
            byte[] uid = [.. random.GetItems<byte>([0xFF, 0x00, 0xE0, 0x06, 0x80, 0x01], 7), 0xE0];
            var reply = new SygoleFrame(SygoleCommand.ReadUid)
            {
                Status = SygoleStatus.Done,
                ReaderId = 0,
                PaddedLength = random.Next(4) == 0 ? (byte)random.Next(100) : null,
                Data = [.. uid],
            };
            wire.AddRange(random.Next(5) switch
            {
                0 => random.Bytes(random.Next(20)),
                1 => Convert.FromHexString(Poll),
                2 => reply.ToBytes()[..random.Next(12)],
                3 => (reply with { ReaderId = 1 }).ToBytes(),
                _ => [],
            });
            wire.AddRange(reply.ToBytes());
            expected.Add($"tags 1 [{Convert.ToHexString([.. Enumerable.Reverse(uid)])}]");
        }

        var steps = New().Play(Start).Feed([.. wire], random, piece);
        Assert.Equal(expected, steps.Where(step => step != "discarded"));
    }

    private static string PollsUntil(int lastMs) =>
        string.Join('\n', Enumerable.Range(1, lastMs / 50).Select(n => $"@{n * 50} | > {Poll} | < {Tag} | {Seen}"));

    private static string Reply(SygoleStatus status, byte? id = 0) =>
        Convert.ToHexString(new SygoleFrame(SygoleCommand.ReadUid) { Status = status, ReaderId = id }.ToBytes());
}
