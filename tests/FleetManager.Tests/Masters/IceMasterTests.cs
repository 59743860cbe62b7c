using FleetManager.Domain.IoLink;
using FleetManager.Links.IoLink;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Masters.Asking;

namespace FleetManager.Tests.Masters;

public sealed class IceMasterTests
{
    private const string Posted = "10 0CE4 0004";
    private const string Idle = "03 08 0000 0000 0000 0000";

    private static readonly string Image = "81FF".PadRight(64, '0');
    private static readonly string Running = InputBlock("06");
    private static readonly MasterRequest ReadMode = new MasterRequest.ReadParameter(203, 0);
    private static readonly MasterRequest WriteMode = new MasterRequest.WriteParameter(203, 0, [0]);

    [Theory]
    [InlineData("06", "Data 81FF00")]
    [InlineData("00", "NoDevice")]
    [InlineData("08", "NoDevice")]
    [InlineData("02", "Invalid")]
    [InlineData("0E", "Invalid")]
    public async Task Input_data_count_only_if_the_port_runs_without_a_fault(string status, string expected)
    {
        using var server = Answering(InputBlock(status));
        using var master = At(server);

        Assert.StartsWith(expected, (await master.Ask(Input)).Describe());
        Assert.Equal("00010000000601030BB80012", server.Requests.Single());
    }

    [Fact]
    public async Task The_output_block_is_written_whole()
    {
        using var server = Answering("10 0BEA 0010");
        using var master = At(server);

        await master.Expect<MasterReply.Done>(Output);

        Assert.Equal("00010000002701100BEA001020" + "01FF".PadRight(64, '0'), server.Requests.Single());
    }

    [Fact]
    public async Task A_head_is_known_by_its_name_alone()
    {
        using var server = Answering(Running, "03 40" + "4955542D46313931".PadRight(128, '0'));
        using var master = At(server);

        Assert.Equal(new MasterReply.Identity(null, null, "IUT-F191"), await master.Ask(Identity));
        Assert.EndsWith("030DEC0020", server.Requests.Last());
    }

    [Fact]
    public async Task The_previous_answer_to_the_same_question_is_not_taken_for_the_new_one()
    {
        const string Old = "03 08 2001 00CB 0000 0001";
        const string Vendor = "03 08 2001 0010 0000 0005";
        using var server = Answering(
            Running,
            Old,
            Posted,
            Old,
            Vendor,
            Posted,
            Vendor,
            "03 08 1001 00CB 0000 0000",
            "03 08 2001 00CB 0000 0003",
            "03 0C 2001 00CB 0000 0003 0102 0300");
        using var master = At(server);

        Assert.Equal("010203", await master.Hex(ReadMode));

        Assert.EndsWith("030C1C0004", server.Requests.ElementAt(1));
        Assert.EndsWith("100CE4000408" + "0001001000000001", server.Requests.ElementAt(2));
        Assert.EndsWith("100CE4000408" + "000100CB000000E8", server.Requests.ElementAt(5));
    }

    [Fact]
    public async Task An_answer_that_does_not_repeat_the_index_is_new_once_the_block_has_changed()
    {
        const string Old = "03 08 2000 0000 0000 0001";
        const string Vendor = "03 08 2000 0000 0000 0005";
        using var server = Answering(
            Running, Old, Posted, Old, Vendor, Posted, Vendor, Old, "03 0A 2000 0000 0000 0001 8000");
        using var master = At(server);

        Assert.Equal("80", await master.Hex(ReadMode));
    }

    [Fact]
    public async Task An_answer_that_looks_like_the_previous_one_counts_when_the_master_has_had_its_time()
    {
        const string Failed = "03 08 3000 0000 0000 0000";
        using var server = Answering(Running, Failed, Posted, Failed, Failed, "10 0CE4 0005", Failed, Failed);
        using var master = Hurried(server);

        Assert.StartsWith("Refused isdu-failed", (await master.Ask(WriteMode)).Describe());
        Assert.Equal(8, server.Requests.Count);
    }

    [Fact]
    public async Task A_read_that_the_master_ignores_is_refused_and_the_link_lives_on()
    {
        using var server = Answering(Running, Idle, Posted, Idle, Idle, Running);
        using var master = Hurried(server);

        Assert.StartsWith("Refused isdu-ignored", (await master.Ask(ReadMode)).Describe());
        Assert.Equal(Image, await master.Hex(Input));
    }

    [Fact]
    public async Task A_write_that_the_master_ignores_is_in_doubt()
    {
        using var server = Answering(Running, Idle, "10 0CE4 0005", Idle, Idle);
        using var master = Hurried(server);

        Assert.Contains("may or may not", (await master.Expect<MasterReply.Interrupted>(WriteMode)).Detail);
    }

    [Fact]
    public async Task A_write_is_not_sent_while_an_old_answer_that_would_pass_for_its_own_stays()
    {
        const string Old = "03 08 2002 00CB 0000 0000";
        using var server = Answering(Running, Old, Posted, Old, Old);
        using var master = Hurried(server);

        await master.Expect<MasterReply.Refused>(WriteMode);
        Assert.Equal(5, server.Requests.Count);
    }

    [Fact]
    public async Task A_busy_master_is_waited_for()
    {
        const string Busy = "03 08 1002 00CB 0000 0000";
        using var server = Answering(Running, Idle, "10 0CE4 0005", Busy, Busy, Busy, "03 08 2002 00CB 0000 0000");
        using var master = Hurried(server);

        await master.Expect<MasterReply.Done>(WriteMode);
    }

    [Fact]
    public async Task A_parameter_that_ends_while_a_poll_waits_for_it_does_not_cost_the_connection()
    {
        var time = new FakeTimeProvider();
        using var server = ScriptedServer.Modbus(
            Frame(1, Running), Frame(2, Idle), Frame(3, "10 0CE4 0005"), "", "", Frame(6, Running));
        using var master = new IceMasterAddress("127.0.0.1", server.Port).Client(time);
        var writing = master.AskOnce(WriteMode);
        await Eventually.PassesAsync(() => Assert.Equal(4, server.Requests.Count));
        time.Advance(TimeSpan.FromMilliseconds(10));
        Assert.IsType<MasterReply.Pending>(await writing);

        // A read of the output block goes before the poll, to learn whether the master serves others meanwhile.
        var polling = master.Hex(Input);
        server.AnswerLate(Frame(4, "03 08 2002 00CB 0000 0000"));
        await master.Expect<MasterReply.Done>(new MasterRequest.ParameterOutcome());
        await Eventually.PassesAsync(() => Assert.Equal(5, server.Requests.Count));
        Assert.Equal(1, server.Connections);
        server.AnswerLate(Frame(5, $"03 20 {Image}"));

        Assert.Equal(Image, await polling);
        Assert.Equal(1, server.Connections);
    }

    [Theory]
    [InlineData("2002", "Done")]
    [InlineData("3002", "Refused isdu-failed")]
    public async Task A_parameter_is_written_after_any_job_in_progress(string control, string expected)
    {
        using var server = Answering(
            Running,
            "03 08 1001 0012 0000 0000",
            "03 08 2001 0012 0000 0004",
            "10 0CE4 0005",
            $"03 08 {control} 00CB 0000 0000");
        using var master = At(server);

        Assert.StartsWith(expected, (await master.Ask(new MasterRequest.WriteParameter(203, 0, [0x80]))).Describe());
        Assert.EndsWith("100CE400050A" + "000200CB000000018000", server.Requests.ElementAt(3));
    }

    [Fact]
    public async Task A_parameter_write_that_times_out_is_in_doubt()
    {
        using var server = Answering(Running, Idle, "10 0CE4 0005", "03 08 4002 00CB 0000 0000");
        using var master = At(server);

        Assert.Contains("may or may not", (await master.Expect<MasterReply.Interrupted>(WriteMode)).Detail);
    }

    [Theory]
    [InlineData("83 01", "Refused 01: the master refuses the function; enable Modbus TCP")]
    [InlineData("83 02", "NoDevice: the master has no port 3")]
    [InlineData("83 04", "Refused 04")]
    [InlineData("83 06", "Refused 06: the master is busy")]
    public async Task A_Modbus_exception_says_what_to_try(string reply, string expected)
    {
        using var server = Answering(reply, reply);
        using var master = At(server);

        Assert.StartsWith(expected, (await master.Ask(Input)).Describe());
    }

    [Fact]
    public async Task A_read_that_meets_a_closed_connection_is_repeated_on_a_new_one()
    {
        using var server = ScriptedServer.Modbus(Frame(1, Running), ScriptedServer.HangUp, Frame(3, Running));
        using var master = At(server);
        await master.Hex(Input);

        Assert.Equal(Image, await master.Hex(Input));
        Assert.Equal(2, server.Connections);
    }

    [Fact]
    public async Task A_write_that_meets_a_closed_connection_is_looked_for_in_the_output_block()
    {
        using var server = ScriptedServer.Modbus(
            Frame(1, Running), ScriptedServer.Reset, Frame(3, "03 20" + "01FF".PadRight(64, '0')));
        using var master = At(server);
        await master.Hex(Input);

        await master.Expect<MasterReply.Done>(Output);
        Assert.EndsWith("030BEA0010", server.Requests.Last());
    }

    [Fact]
    public async Task A_reply_to_another_transaction_is_passed_over()
    {
        using var server = ScriptedServer.Modbus(Frame(7, InputBlock("00")) + Frame(1, Running));
        using var master = At(server);

        Assert.Equal(Image, await master.Hex(Input));
    }

    [Theory]
    [InlineData("48 54 54 50 2F 31 2E 31", "other than Modbus")]
    [InlineData("0001 0000 FFFF 01", "other than Modbus")]
    [InlineData("0001 0000 0005 01 03 02 0600", "does not fit")]
    [InlineData("0001 0000 0003 01 90 02", "does not fit")]
    [InlineData("0001 0000 0027 01 03" + ScriptedServer.HangUp, "dropped the connection")]
    public async Task A_malformed_reply_breaks_the_link(string reply, string words)
    {
        using var server = ScriptedServer.Modbus(reply);
        using var master = At(server);

        Assert.Contains(words, await master.Ask(Input).Breaks());
    }

    [Fact]
    public async Task A_closed_port_suggests_enabling_Modbus()
    {
        using var port = FreePort.Reserve();
        using var master = new IceMasterAddress("127.0.0.1", port.Address.Port).Client();

        Assert.Contains("is Modbus TCP enabled", await master.Ask(Input).Breaks());
    }

    private static IMaster At(ScriptedServer server) => new IceMasterAddress("127.0.0.1", server.Port).Client();

    /// <summary>A client for which half a second passes with every exchange.</summary>
    private static IMaster Hurried(ScriptedServer server)
    {
        var time = new FakeTimeProvider();
        server.Asked = _ => time.Advance(TimeSpan.FromMilliseconds(500));
        return new IceMasterAddress("127.0.0.1", server.Port).Client(time);
    }

    private static string InputBlock(string status) => $"03 24 {status}00 0000 {Image}";

    private static string Frame(int transaction, string pdu) =>
        $"{transaction:X4} 0000 {(pdu.Replace(" ", "").Length / 2) + 1:X4} 01 {pdu}";

    private static ScriptedServer Answering(params string[] pdus) =>
        ScriptedServer.Modbus([.. pdus.Select((pdu, index) => Frame(index + 1, pdu))]);
}
