using System.Net;
using System.Text;
using FleetManager.Files;
using FleetManager.Hosting.Labels;
using FleetManager.Protocols.Tracing;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Simulator;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Fuzz;

/// <summary>What fuzzing has found, cut down. A seed gives other inputs as soon as a sample changes.</summary>
public class FoundInputTests
{
    [Theory]
    [InlineData("117F7F7F7F7F7F7F7F", "a time past the year 9999")]
    [InlineData("2200", "a hold with no departure")]
    [InlineData("1A021200", "an arrival with no tag")]
    [InlineData("1A024A00", "the start of no command")]
    [InlineData("1A074A050A030A0101", "a command's id of one byte")]
    [InlineData("1A1652140A120A100193E8A012347ABC8DEF0123456789AB", "a command's end with no outcome")]
    [InlineData("1A063A040A02E004", "a read with neither data nor a failure")]
    [InlineData("1A0422020863", "a gap with reason 99")]
    public void A_record_that_is_valid_Protobuf_and_no_more_is_refused(string hex, string what)
    {
        var failure = Record.Exception(() => JournalCodec.DecodeRecord(Convert.FromHexString(hex)));

        Assert.True(failure is StorageException { InnerException: null }, $"{what}: {failure}");
        Assert.Contains("is damaged", failure.Message);
    }

    [Theory]
    [InlineData("dte104-ascii ; 1 Rfid", "wait-and-read 11", "no channel 11")]
    [InlineData("dte104-binary ; 1 Rfid", "inputs 1", "no channel 1 that takes 'inputs'")]
    [InlineData("sygole-hf ; 1 Rfid", "write 1 offset=61", "'data' is missing")]
    [InlineData("sygole-hf ; 1 Rfid", "raw 1 code#=6F", "'code#' is unknown")]
    [InlineData("sygole-hf ; 1 Rfid", "erase 1 offset=61 length=2147483647", "length: expected a whole number")]
    [InlineData("sygole-hf PollMs=-1 ; 1 Rfid", "reset 1", "PollMs: expected a whole number")]
    [InlineData("dte104-binary ; 9 Rfid", "inputs 9", "has no channel 9")]
    public void A_trace_cannot_give_a_driver_what_the_program_never_would(string setup, string command, string fault) =>
        Assert.Contains(fault, TraceReplay.Play($"connect {setup}\n0.0000 ! {command}").Fault);

    [Fact]
    public void A_label_with_a_noncharacter_is_a_fault_of_its_row() =>
        Assert.Equal(2, Assert.Single(LabelList.Read(FileOf("tag,label\n0024,\uFFFEa"), new()).Errors).Row);

    [Fact]
    public async Task A_station_with_a_noncharacter_is_not_in_a_replay_logs_line()
    {
        await using var plant = SimulatedPlant.Start([Bench.Sygole("paint", 0)]);
        var log = FileOf("time,station,tag\n20260131T140500Z,Pain\uFFFEt,0024");

        var failure = Assert.Throws<FileFormatException>(() => ReplayLog.Read(log, plant, new()));

        Assert.Contains("is not in the configuration", failure.Message);
    }

    [Fact]
    public void Half_of_a_surrogate_pair_in_a_variable_becomes_the_replacement_character() => Assert.Equal(
        "Gate\uFFFD",
        Config.Valid(Config.WithReader(Config.Dte), "Fleet__Readers__r__Station=Gate\uD800")
            .Plan.Readers[0].Channels[0].Station);

    [Fact]
    public async Task The_API_refuses_or_does_not_find_what_is_no_text()
    {
        await using var line = await TestLine.UpAsync(TestLine.Sygole("paint", 0, "Paint"));
        foreach (var body in new[] { """{"label":"\uD800"}""", """{"\uDC00":1}""", """{"label":"\uFFFE"}""" })
        {
            Assert.Equal(400, (await line.Api.PostAsync("tags/0024/label", body, method: HttpMethod.Put)).Status);
        }

        Assert.Empty(await line.Api.ListAsync("visits?label=%EF%BF%BE"));
        await line.Api.GetAsync("tags/%EF%BF%BE", HttpStatusCode.NotFound);
    }

    private static MemoryStream FileOf(string text) => new(Encoding.UTF8.GetBytes(text));
}
