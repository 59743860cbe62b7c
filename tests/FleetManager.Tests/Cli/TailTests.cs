using FleetManager.Tests.Support;
using static FleetManager.Tests.Cli.FakeInstance;

namespace FleetManager.Tests.Cli;

public class TailTests
{
    private const string Path = "/api/v1/events/stream";

    [Fact]
    public async Task A_lost_stream_resumes_after_its_last_whole_event()
    {
        await using var server = await StartAsync(
            Events(": alive\n\nid: 5\ndata: {\"position\":5}\n\nid: 6\ndata: {\"posi"),
            Reply("""{"detail":"Starting."}""", 503),
            Events("id:6\r\ndata:{\"position\":\r\ndata:6}\r\n\r\n", staysOpen: true));
        using var tail = new Invocation(["tail", "--json", "--after", "2", "--url", server.Url]);

        await Eventually.PassesAsync(() => Assert.Equal("{\"position\":5}\n{\"position\": 6}\n", tail.Out));
        tail.Interrupt();

        Assert.Equal(0, await tail.Exit);
        Assert.Equal([$"{Path}?after=2", $"{Path} from 5", $"{Path} from 5"], server.Requests);
    }

    [Fact]
    public async Task A_start_beyond_the_end_of_the_history_is_pointed_out()
    {
        await using var line = await TestLine.UpAsync();
        await line.Api.ExpectEventsAsync("line.", "type", "line.configured");
        var end = (await line.Api.GetAsync("line")).Text("position");

        using var tail = new Invocation(["tail", "--after", "9000000", "--url", $"{line.Api.Http.BaseAddress}"]);

        await Eventually.PassesAsync(() => Assert.Contains(
            $"The history ends at position {end}, so nothing is shown until it has passed 9000000.", tail.Error));
    }

    [Fact]
    public async Task A_stream_lost_before_its_first_event_resumes_where_it_began()
    {
        await using var server = await StartAsync(Events(": alive\n\n", start: "41"), Events("", staysOpen: true));
        using var tail = new Invocation(["tail", "--url", server.Url]);

        await Eventually.PassesAsync(() => Assert.Equal([Path, $"{Path} from 41"], server.Requests));
    }

    [Theory]
    [InlineData("tag.departed", """ "tag":"00A1","dwellMs":1250 """, "00A1  after 1.2 s")]
    [InlineData("tag.arrived", """ "tag":"00A1","certainty":"inferred" """, "00A1  inferred")]
    [InlineData("channel.down", """ "reason":"no-head","detail":"a\nb" """, @"no-head  a\u000Ab")]
    [InlineData("channel.up", """ "gapMs":7260000 """, "after a gap of 2 h 1 min")]
    [InlineData("clock.stepped", """ "byMs":-90 """, "by -90 ms")]
    [InlineData(
        "tag.missing",
        """ "tag":"00A1","route":"main","limitMs":5000,"next":["Q","R"],"blindStations":["R"] """,
        "00A1  past main's limit of 5.0 s  expected at Q or R  uncertain: a gap at R")]
    [InlineData("not.yet.known", """ "tag":{} """, "")]
    public async Task An_event_is_one_line(string type, string fields, string details)
    {
        var data = $$"""
            {"position":4096,"type":"{{type}}","at":"2026-03-02T11:00:00Z","reader":"a","channel":1,"station":"喷漆",
            """;
        await using var server = await StartAsync(Events($"data: {data}{fields}}}\n\n", staysOpen: true));
        using var tail = new Invocation(["tail", "--url", server.Url]);

        var line = $"2026-03-02 12:00:00.000        4096  {type,-15}  a/1             喷漆            {details}";
        await Eventually.PassesAsync(() => Assert.Equal(line.TrimEnd() + "\n", tail.Out));
        Assert.Contains("Europe/Berlin", tail.Error);
    }

    [Fact]
    public async Task Tail_stops_on_a_quiet_line_when_nobody_reads_its_output()
    {
        await using var server = await StartAsync(Events(": alive\n\n", staysOpen: true));
        using var tail = new Invocation(["tail", "--url", server.Url]);
        await Eventually.PassesAsync(() => Assert.Contains("Following", tail.Error));

        tail.CloseOutput();

        Assert.Equal(0, await tail.Exit);
    }

    [Fact]
    public async Task A_refusal_that_will_not_pass_ends_the_retries()
    {
        await using var server = await StartAsync(Events(""), Reply("""{"detail":"No key."}""", 401));

        var (exit, _, error) = await Invocation.RunAsync("tail", "--url", server.Url);

        Assert.Equal(1, exit);
        Assert.EndsWith("No key.\n", error);
    }
}
