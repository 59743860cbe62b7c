using FleetManager.Domain.Commands;
using FleetManager.Protocols;
using FleetManager.Protocols.SygoleHf;
using FleetManager.Protocols.Tracing;
using static FleetManager.Tests.Protocols.SygoleHf.SygoleScript;

namespace FleetManager.Tests.Protocols.SygoleHf;

public class SygoleTagCommandTests
{
    private const string Written = "FF0612800100006AD4";
    private static readonly string Unverified = Gives($"{{'tag':'{Id}','verified':false}}");

    [Fact]
    public void The_UID_is_asked_for_anew() => Started().Play($"! read-uid 1 | {Check} | {Gives($"{{'tag':'{Id}'}}")}");

    [Fact]
    public void A_read_is_sent_as_printed_and_each_request_takes_its_own_turn()
    {
        var reader = Started().Play($"! read 1 offset=1 length=8 | {Check}");
        Assert.False(Bus(reader).HoldsLine);
        reader.Play($"@5 | > FF08110001000001083572 | < {Done(0x11, "0102030405060708")}");
        Assert.False(Bus(reader).HoldsLine);
        reader.Play($"{Check} | {Gives($"{{'tag':'{Id}','data':'0102030405060708'}}")}");
    }

    [Fact]
    public void A_write_is_sent_as_printed_in_the_turn_of_its_check_and_is_read_back() => Started().Play($"""
        ! write 1 offset=0 data=00010203040506070809
        {Check} | > FF121200010000000A0001020304050607080966ED | < {Written} | {Check}
        @5 | > {Ask(0x11, "00000A")} | < {Done(0x11, "00010203040506070809")} | {Check}
        {Gives($"{{'tag':'{Id}','verified':true}}")}
        """);

    [Fact]
    public void The_rest_of_a_write_is_not_sent_to_another_tag() => Started().Play($"""
        ! write 1 offset=0 data={Zeros(130)} | {Check}
        @5 | > {Ask(0x11, "008101")} | < {Done(0x11, "00")}
        {Check} | > {Ask(0x12, "000040" + Zeros(64))} | < {Written}
        {Check} | > {Ask(0x12, "004040" + Zeros(64))} | < {Written}
        @5 | > {Poll} | < {Done(0x01, OtherUid)} | {SeenOther} | = DeviceError written=64
        """);

    [Theory]
    [InlineData("read-uid 1")]
    [InlineData("write 1 offset=0 data=01")]
    [InlineData("erase 1 offset=0 length=1")]
    [InlineData("write-blocks 1 first=0 data=01020304")]
    [InlineData("read-blocks 1 first=0 count=1")]
    [InlineData("system-information 1")]
    [InlineData("block-security 1 first=0 count=1")]
    [InlineData("raw 1 code=12 data=00000101")]
    public void No_command_touches_a_tag_that_was_not_expected(string command) =>
        Started().Play($"! {command} expectTag=E004015039BB47E8 | {Check} | = WrongTag | @999");

    [Theory]
    [InlineData(0x96, "partly written")]
    [InlineData(0x97, "partly written")]
    [InlineData(0x93, "locked")]
    [InlineData(0x90, "No tag")]
    [InlineData(0x80, "No tag answered")]
    public void A_failed_write_is_explained_and_never_repeated(byte status, string words) => Assert.Contains(
        words,
        Started().Play($"""
            ! write 1 offset=0 data=01 | {Check} | > {Ask(0x12, "00000101")}
            < {Frame(0x12, status)} | = DeviceError {status:X2} written=0 | @999
            """).Detail);

    [Theory]
    [InlineData("", 1, 256)]
    [InlineData("", 64, 634)]
    [InlineData("TimeoutMs=1500", 64, 1700)]
    public void The_wait_for_a_write_grows_with_its_length_but_spares_the_neighbours(string settings, int bytes, int ms)
    {
        var reader = Started(settings).Play($"""
            ! write 1 offset=0 data={Zeros(bytes)} | {Check} | > {Ask(0x12, $"0000{bytes:X2}{Zeros(bytes)}")}
            @{4 + ms} | @{5 + ms} | discarded | = OutcomeUnknown written=0
            """);
        Assert.False(Bus(reader).HoldsLine);
    }

    [Fact]
    public void One_failed_read_is_neither_a_missing_tag_nor_a_departure() => Started().Play($"""
        ! write 1 offset=0 data=01 verify=false | @5 | > {Poll} | < {Failed} | unsure 1
        {Check} | > {Ask(0x12, "00000101")} | < {Written} | @5 | > {Poll} | < {Failed} | unsure 1
        {Check} | {Unverified}
        """);

    [Fact]
    public void A_real_departure_during_a_command_is_reported() => Started().Play($"""
        ! read 1 offset=1 length=8 | {Check} | @5 | > FF08110001000001083572 | < FF061180018000AAF1
        @5 | > {Poll} | < {Failed} | unsure 1 | @5 | > {Poll} | < {Failed} | tags 1 [] | = NoTag
        """);

    [Fact]
    public void A_failed_read_of_a_tag_that_is_still_there_is_tried_once_more() => Started().Play($"""
        ! read 1 offset=0 length=1 | {Check} | @5 | > {Ask(0x11, "000001")} | < {Frame(0x11, 0x95)}
        {Check} | @5 | > {Ask(0x11, "000001")} | < {Frame(0x11, 0x95)} | = DeviceError 95
        """);

    [Fact]
    public void A_radio_error_is_no_missing_tag_and_a_broken_radio_is_offline() => Started().Play($"""
        ! read 1 offset=0 length=1 | @5 | > {Poll} | < {Frame(0x01, 0x91)} | codes 1 [91] | unsure 1
        @5 | > {Poll} | < {Frame(0x01, 0x91)} | unsure 1 | = DeviceError 91
        ! read 1 offset=0 length=1 | @5 | > {Poll} | < {Frame(0x01, 0xA1)}
        codes 1 [91, A1] | blind 1 DeviceFault | = Offline A1
        """);

    [Fact]
    public void An_erase_is_sent_as_printed() => New("BusId=1").Play($"""
        ! erase 1 offset=1 length=10 value=AA verify=false
        @0 | > FF0501000101B819 | < {Done(0x01, WireUid, id: 1)} | codes 1 [] | {Seen}
        > FF0B120001018001030AAA55B9DB | < FF061280010001AA15
        @1 | > FF0501000101B819 | < {Done(0x01, WireUid, id: 1)} | {Seen} | {Unverified}
        """);

    [Fact]
    public void An_erase_that_gets_no_answer_has_an_unknown_outcome() => Started().Play($"""
        ! erase 1 offset=0 length=1 | {Check} | > {Ask(0x12, "8000030100FF")}
        @261 | discarded | = OutcomeUnknown written=0
        """);

    [Theory]
    [InlineData("write 1 offset=0 data=01020304", false)]
    [InlineData("erase 1 offset=0 length=4", false)]
    [InlineData("write-blocks 1 first=0 data=01020304", true)]
    public void A_link_that_is_cut_in_any_kind_of_write_tells_how_far_it_came(string text, bool readsFirst)
    {
        var run = new ProtocolRun(SygoleModel.Definition, Setup("PollMs=1000"), output: null, new NoTrace());
        Outcome? outcome = null;
        run.CommandEnded += ended => outcome = ended;
        run.Begin(Jobs.Parse(SygoleModel.Definition, text).Command, TimeSpan.Zero);
        foreach (var reply in readsFirst ? new[] { Tag, Done(0x23, Zeros(4)), Tag } : [Tag])
        {
            run.Wake(TimeSpan.Zero);
            run.Receive(Convert.FromHexString(reply), TimeSpan.Zero);
        }

        run.Abandon("it was cut");

        Assert.Equal("OutcomeUnknown written=0", Jobs.Show(outcome!));
    }

    [Theory]
    [InlineData("write 1 offset=32768 data=01AA55", "15 bits")]
    [InlineData("write 1 offset=32767 data=0102", "15 bits")]
    [InlineData("read 1 offset=32768 length=1", "15 bits")]
    [InlineData("erase 1 offset=32760 length=9", "15 bits")]
    [InlineData("read-blocks 1 first=255 count=2", "end at 255")]
    [InlineData("block-security 1 first=200 count=57", "end at 255")]
    [InlineData("write-blocks 1 first=0 data=010203", "no whole blocks")]
    [InlineData("set-user-settings 1", "busId")]
    [InlineData("write 1 offset=32767 data=01", null)]
    [InlineData("write-blocks 1 first=255 data=01020304", null)]
    public void What_cannot_work_is_refused_beforehand(string text, string? words)
    {
        var command = Jobs.Parse(SygoleModel.Definition, text).Command;
        var failure = SygoleModel.Definition.Commands.Single(each => each.Name == command.Name).Check(command, Setup());
        Assert.Equal(words is null ? null : FailureCode.InvalidRequest, failure?.Code);
        Assert.Contains(words ?? "", failure?.Detail ?? "");
    }

    [Fact]
    public void Even_unchecked_a_write_never_becomes_an_erase() =>
        Started().Play($"! write 1 offset=32769 data=0AAA55 | {Check} | = InvalidRequest written=0 | @999");

    [Fact]
    public void Blocks_are_read_as_printed_and_eight_at_a_time() => Started().Play($"""
        ! read-blocks 1 first=0 count=4 | {Check} | @5 | > FF07230001000004A37E | < {Done(0x23, Zeros(16))}
        {Check} | {Gives($"{{'tag':'{Id}','data':'{Zeros(16)}'}}")}
        ! read-blocks 1 first=2 count=9 | {Check} | @5 | > {Ask(0x23, "0208")} | < {Done(0x23, Zeros(32))}
        {Check} | @5 | > {Ask(0x23, "0A01")} | < {Frame(0x23, 0x82)} | = DeviceError 82
        """);

    [Fact]
    public void Blocks_are_written_once_their_size_is_known_to_be_right() => Started("BlockSize=8").Play($"""
        ! write-blocks 1 first=3 data=0102030405060708 verify=false
        {Check} | @5 | > {Ask(0x23, "0301")} | < {Done(0x23, Zeros(8))}
        {Check} | > {Ask(0x24, "03010102030405060708")} | < FF0624800100006E1C | {Check} | {Unverified}
        """);

    [Fact]
    public void A_wrong_block_size_is_named_and_nothing_is_written() => Assert.Contains("BlockSize", Started().Play($"""
        ! write-blocks 1 first=3 data=01020304 | {Check} | @5 | > {Ask(0x23, "0301")} | < {Done(0x23, Zeros(8))}
        unsure 1 | @267 | discarded | @268 | > {Ask(0x01, pad: 1)} | < {Done(0x01, WireUid, pad: 1)} | {Seen}
        @268 | > {Ask(0x23, "0301", pad: 2)} | < {Done(0x23, Zeros(8), pad: 2)} | = DeviceError
        """).Detail);

    [Theory]
    [InlineData("1B03", 28, 4)]
    [InlineData("1C04", 28, 4)]
    [InlineData("FF07", 256, 8)]
    public void System_information_gives_the_true_sizes(string sizes, int blocks, int size) => Started().Play($$"""
        ! system-information 1 | {{Check}} | @5 | > {{Ask(0x2B)}} | < {{Done(0x2B, $"0F{WireUid}0A0B{sizes}01")}}
        {{Gives($"{{'tag':'{Id}','dsfid':'0A','afi':'0B','blocks':{blocks},'blockSize':{size},'icReference':'01',"
            + $"'raw':'0F{WireUid}0A0B{sizes}01'}}")}}
        """);

    [Fact]
    public void System_information_of_another_layout_is_quoted_at_once() => Assert.Contains(
        $"'03{WireUid}0A0B'",
        Started().Play($"""
            ! system-information 1 | {Check} | @5 | > {Ask(0x2B)} | < {Done(0x2B, $"03{WireUid}0A0B")} | = DeviceError
            """).Detail);

    [Fact]
    public void Block_security_lists_the_locked_blocks() => Started().Play($"""
        ! block-security 1 first=4 count=3 | {Check} | @5 | > {Ask(0x2C, "0403")} | < {Done(0x2C, "010001")}
        {Check} | {Gives($"{{'tag':'{Id}','locked':[4,6],'raw':'010001'}}")}
        """);

    private sealed class NoTrace : ITraceSink
    {
        public bool IsOn => false;

        public void Add(string line) => Assert.Fail("The trace is off.");
    }
}
