using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Ascii;
using static FleetManager.Tests.Protocols.Dte104Ascii.Dte104Conversation;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

public class Dte104SwitchingTests
{
    private const string IqOff = "tags 3 [] | input 3.2 off";
    private const string AntennaOff = """
        ! antenna 1 on=false | @0 | > AN_01_00 | < XU_01_00_00 | < AN_01_00_00 | blind 1 AntennaOff | = {"on":false}
        > XU_01 | < XU_01_00_00
        """;

    [Fact]
    public void An_antenna_that_is_off_is_a_gap_and_no_departure() => WithTag().Play($"""
        {AntennaOff} | ! read 1 offset=0 length=1 | = Offline | @1000 | > XU_01 | < XU_01_00_00
        """);

    [Theory]
    [InlineData("< XU_01_00_02_ABCD | tags 1 [ABCD]")]
    [InlineData("@199 | @200 | > XU_01 | < XU_01_00_00 | tags 1 []")]
    public void An_antenna_that_is_on_again_gets_time_to_find_the_tag(string finding) => WithTag().Play($$"""
        {{AntennaOff}} | ! antenna 1 on=true | @0 | > AN_01_01 | < AN_01_00_00 | > XU_01 | < XU_01_00_00
        {{finding}} | = {"on":true} | @999
        """);

    [Fact]
    public void A_departure_is_not_lost_when_the_antenna_refuses() => WithTag().Play("""
        ! antenna 1 on=false | @0 | > AN_01_00 | < XU_01_00_00 | < AN_01_01_01 | > DI_01 | < DI_01_00_01_F4FEAB00
        = DeviceError F4FEAB00 | > XU_01 | < XU_01_00_00 | tags 1 []
        """);

    [Fact]
    public void An_antenna_that_may_be_off_is_a_gap() => WithTag().Play("""
        ! antenna 1 on=false | @0 | > AN_01_00 | @1900 | blind 1 AntennaOff | = OutcomeUnknown | > XU_01 | < XU_01_00_00
        """);

    [Fact]
    public void Inputs_are_polled() => Pins(ChannelMode.Input).Play("""
        @49 | @50 | > RA_03 | < RA_03_00_01_00 | tags 3 [] | input 3.1 on | input 3.2 off
        ! inputs 3 | @50 | > RA_03 | < RA_03_00_00_01 | tags 3 [] | input 3.1 off | input 3.2 on
        = {"inputs":[false,true]}
        """);

    [Theory]
    [InlineData(
        ChannelMode.Input, "F4FE9002", "blind 3 DeviceFault | > RA_03 | < RA_03_01_00_00 | blind 3 DeviceFault")]
    [InlineData(ChannelMode.Input, "F4FEA300", "unsure 3 | > RA_03 | < RA_03_01_00_00 | unsure 3")]
    [InlineData(ChannelMode.Input, "F4FE0600", "> GI_03 | < GI_03_00_01_0000_000_000_01_01_00 | fail")]
    [InlineData(ChannelMode.Output, "F4FE9001", $"> RA_03 | < RA_03_01_00_00 | {IqOff}")]
    public void Flagged_inputs_mean_what_their_code_says(ChannelMode mode, string code, string verdict) =>
        Pins(mode).Play(
            $"@50 | > RA_03 | < RA_03_01_00_00 | > DI_03 | < DI_03_01_01_{code} | codes 3 [{code}] | {verdict} | @99");

    [Theory]
    [InlineData("on=false", """> WO_03_00_00 | < WO_03_00_00_00_00 | = {"on":false}""")]
    [InlineData("on=true", """> WO_03_01_00 | < WO_03_01_01_00_00 | > DI_03 | < DI_03_00_00 | = {"on":true}""")]
    [InlineData(
        "on=true", "> WO_03_01_00 | < WO_03_01_00_00_00 | > DI_03 | < DI_03_00_01_F4FEA400 | = DeviceError F4FEA400")]
    [InlineData("on=true", "> WO_03_01_00 | @1900 | = OutcomeUnknown | > RA_03")]
    public void An_output_is_switched_once(string arguments, string script) =>
        Pins(ChannelMode.Output).Play($"! output 3 {arguments} | @0 | {script}");

    [Fact]
    public void High_current_is_a_setting_of_the_channel() => Pins(ChannelMode.Output, "HighCurrent=true").Play("""
        ! output 3 on=true | @0 | > WO_03_01_01 | < WO_03_00_01_00_01 | = {"on":true}
        """);

    [Theory]
    [InlineData(2, "true", FailureCode.InvalidRequest)]
    [InlineData(2, "false", null)]
    [InlineData(3, "true", null)]
    public void High_current_is_refused_beforehand_on_the_first_two_channels(int port, string on, FailureCode? code)
    {
        var setup = Setup("", Channel(port, ChannelMode.Output, "HighCurrent=true"));
        Assert.Equal(code, Check($"output {port} on={on}", setup)?.Code);
    }

    [Fact]
    public void An_output_that_is_on_is_no_input() =>
        Pins(ChannelMode.Output).Play($"@50 | > RA_03 | < RA_03_00_01_00 | {IqOff}");

    [Fact]
    public void A_command_and_polls_that_are_always_due_take_turns() => Pins(ChannelMode.Output).Play($$"""
        @50 | > RA_03 | ! output 3 on=true | @200 | < RA_03_00_00_00 | {{IqOff}}
        > WO_03_01_00 | @400 | < WO_03_00_00_00_00 | = {"on":true} | > RA_03
        """);

    [Theory]
    [InlineData(
        "unit-setup 3",
        "> GU | < GU_00_01_00_00_00_00#AS",
        """{"failSafe":true,"driverRegister1":0,"driverRegister2":0,"tickets":false,"separator":"none"}""")]
    [InlineData(
        "channel-setup 3",
        "> GI_03 | < CI_03_00_02_0010_000_000_01_00_00",
        """{"mode":"input","deviceHoldMs":10,"blockSize":0,"blockCount":0,"overloadDetection":true,"""
        + "\"overcurrentDetection\":false,\"holdsUid\":false}")]
    public void The_set_up_can_be_read_back(string command, string exchange, string result) =>
        Pins(ChannelMode.Input).Play($"! {command} | @0 | {exchange} | = {result}");

    [Fact]
    public void Diagnostics_come_with_their_texts() => Pins(ChannelMode.Input).Play("""
        ! diagnostics 3 | @0 | > DI_03 | < DI_03_00_01_F4FE9003 | codes 3 [F4FE9003]
        = {"diagnostics":[{"code":"F4FE9003","text":"The port is overloaded (L\u002B or C/Qo). Lower the load."}]}
        > RA_03
        """);

    private static ChannelSetup Channel(int number, ChannelMode mode, string settings) =>
        new(number, Conversation.Settings(Dte104AsciiModel.Definition.ChannelSettings, settings), mode);

    private static Conversation Pins(ChannelMode mode, string settings = "")
    {
        var pins = mode == ChannelMode.Input ? "tags 3 [] | input 3.1 off | input 3.2 off" : IqOff;
        var fields = $"{(mode == ChannelMode.Input ? "02" : "03")}_0000_000_000_01_01_00";
        return New(Setup("", Channel(3, mode, settings))).Play($"""
            {UnitSetUp} | > CI_03_{fields} | < CI_03_00_{fields} | > RA_03 | < RA_03_00_00_00 | codes 3 [] | {pins}
            """);
    }
}
