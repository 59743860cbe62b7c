using FleetManager.Tests.Support;
using static FleetManager.Tests.Cli.FakeInstance;
using static FleetManager.Tests.Cli.Invocation;

namespace FleetManager.Tests.Cli;

public class QualityClientTests
{
    [Theory]
    [InlineData("skipped", "reached Pack without passing Paint, Oven")]
    [InlineData("unconfirmed", "was seen at Pack and not at Paint, Oven, but may have passed during a gap")]
    [InlineData("too-short", "left Pack too soon")]
    [InlineData("of-a-later-release", "at Pack")]
    public async Task A_deviation_is_said_in_plain_words(string kind, string words)
    {
        await using var server = await StartAsync(Reply($$"""
            {"items":[{"id":"1","kind":"{{kind}}","tag":"00A1","label":"SN-1","route":"main","station":"Pack",
              "at":"2026-03-02T11:00:00Z","stations":["Paint","Oven"]}],"next":null}
            """));

        var (_, output, _) = await RunAsync("deviations", "--label", "SN-1", "--kind", kind, "--url", server.Url);

        Assert.Contains($"2026-03-02 12:00:00.000  00A1  SN-1   main   {kind}  {words}  ", output);
        Assert.Equal([$"/api/v1/deviations?label=SN-1&kind={kind}"], server.Requests);
    }

    [Fact]
    public async Task Gaps_show_their_length_and_reason()
    {
        await using var server = await StartAsync(Reply("""
            {"items":[{"reader":"a","channel":1,"station":"Press","from":"2026-03-02T11:00:00Z",
              "to":"2026-03-02T11:00:12Z","reason":"no-head","detail":"No head"}],"next":null}
            """));

        var (_, output, _) = await RunAsync("gaps", "--url", server.Url);

        Assert.Contains("a/1      2026-03-02 12:00:00.000  2026-03-02 12:00:12.000  12.0 s  no-head  No head", output);
    }

    [Fact]
    public async Task Stats_by_shift_have_a_row_for_each_shift_and_station()
    {
        await using var server = await StartAsync(Reply("""
            {"items":[{"station":"Leak","parts":9,"waiting":2,"dropouts":1,"firstPassYield":0.75,
               "partsByShift":[9,0],"firstPassYieldByShift":[0.75,null],"observedShareByShift":[1,0]}],
             "shifts":[{"name":"early"},{"name":"late"}]}
            """));

        var (_, output, _) = await RunAsync("stats", "--by", "shift", "--url", server.Url);

        Assert.Equal(
            [
                "STATION  PARTS  WAITING  FIRST PASS  DROPOUTS",
                "Leak     9      2        75.0%       1",
                "",
                "SHIFT  STATION  PARTS  FIRST PASS  OBSERVED",
                "early  Leak     9      75.0%       100.0%",
                "late   Leak     0      -           0.0%",
            ],
            output.ReplaceLineEndings("\n").Split('\n')[..6]);
    }

    [Fact]
    public async Task Stats_never_round_a_station_up_to_fully_observed()
    {
        await using var server = await StartAsync(Reply("""
            {"from":"2026-03-02T11:00:00Z","to":"2026-03-02T12:00:00Z","workInProgress":3,"bottleneck":"Press",
             "items":[{"station":"Press","visits":9,"arrivals":8,"dwellMs":{"p50":1000,"p95":2000,"max":3000},
               "cycleMs":4000,"observedShare":0.99999,"busyShare":0.29},
              {"station":"Paint","visits":0,"arrivals":0,"dwellMs":null,"cycleMs":null,
               "observedShare":1,"busyShare":0}],
             "transits":[{"from":"Press","to":"Paint","count":7,"transitMs":{"p50":500,"p95":600,"max":700}}]}
            """));

        var (_, output, _) = await RunAsync("stats", "--url", server.Url);

        Assert.Equal(
            [
                "STATION  VISITS  ARRIVALS  DWELL P50  DWELL P95  DWELL MAX  CYCLE  BUSY   OBSERVED",
                "Press    9       8         1.0 s      2.0 s      3.0 s      4.0 s  29.0%  99.9%",
                "Paint    0       0         -          -          -          -      0.0%   100.0%",
                "",
                "FROM   TO     PARTS  TRANSIT P50  TRANSIT P95  TRANSIT MAX",
                "Press  Paint  7      500 ms       600 ms       700 ms",
                "",
                "Work in progress: 3. Bottleneck: Press.",
                "From 2026-03-02 12:00:00.000 to 2026-03-02 13:00:00.000. Times are in Europe/Berlin (now UTC+01:00).",
            ],
            output.TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task Visits_show_their_label_and_what_is_wrong()
    {
        await using var server = await StartAsync(Reply("""
            {"items":[{"tag":"00A1","label":"SN-1","deviations":["skipped","too-long"],"overdue":true}],"next":null}
            """));

        var (_, output, _) = await RunAsync("visits", "--url", server.Url);

        Assert.Matches("00A1  SN-1 .* skipped, too-long  overdue", output);
    }

    [Fact]
    public async Task Where_knows_a_label_whose_tag_was_never_seen()
    {
        await using var server = await StartAsync(
            Reply("""{"tag":"00A1","lastSeenAt":null,"label":"SN-1","route":"main","next":["Wash","Press"]}"""),
            Reply("""{"items":[],"next":null}"""));

        var (_, output, _) = await RunAsync("where", "SN-1", "--url", server.Url);

        Assert.StartsWith("SN-1 has never been seen.\nTag:   00A1\nRoute: main\nNext:  Wash or Press\n\nTimes", output);
    }

    [Theory]
    [InlineData("""{"type":"label.set","tag":"00A1","label":"SN-1","by":"me"}""", "00A1  SN-1  by me")]
    [InlineData("""{"type":"label.set","tag":"00A1","by":"me"}""", "00A1  (label removed)")]
    [InlineData(
        """{"type":"history.restored","backupAt":"2026-03-02T11:00:00Z","lastPosition":7}""",
        "from a backup of 2026-03-02 12:00:00.000  events after position 7 are lost")]
    [InlineData(
        """{"type":"tag.arrived","deviations":[{"kind":"backward","station":"Press"}],"revises":["7.skipped.a"]}""",
        "backward: went back to Press  revises 7.skipped.a")]
    public async Task Tail_shows_labels_restores_and_verdicts(string data, string words)
    {
        await using var server = await StartAsync(Events($"id: 1\ndata: {data}\n\n", staysOpen: true));
        using var tail = new Invocation(["tail", "--url", server.Url]);

        await Eventually.PassesAsync(() => Assert.Contains(words, tail.Out));
        tail.Interrupt();

        Assert.Equal(0, await tail.Exit);
    }

    [Fact]
    public async Task An_import_sends_the_bytes_as_saved_and_prints_every_row_at_fault()
    {
        using var scratch = new Scratch();
        using var received = new MemoryStream();
        var path = scratch.PathOf("labels.csv");
        await File.WriteAllBytesAsync(path, [0xC5, 0xE7, 0x0A]);
        await using var server = await StartAsync(async http =>
        {
            await http.Request.Body.CopyToAsync(received);
            await Reply(
                """
                {"code":"invalid-request","detail":"Nothing was imported.",
                 "errors":[{"row":2,"detail":"row 2: mangled"},{"row":9,"detail":"empty"}]}
                """,
                400)(http);
        });

        var result = await RunAsync("labels", "import", path, "--encoding", "gbk", "--url", server.Url);

        Assert.Equal((2, "", $"{path}, row 2: mangled\n{path}, row 9: empty\nNothing was imported.\n"), result);
        Assert.Equal([0xC5, 0xE7, 0x0A], received.ToArray());
        Assert.Equal(["/api/v1/labels?encoding=gbk&zone=Europe/Berlin"], server.Requests);
    }
}
