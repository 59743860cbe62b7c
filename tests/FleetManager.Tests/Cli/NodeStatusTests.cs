using static FleetManager.Tests.Cli.FakeInstance;
using static FleetManager.Tests.Cli.Invocation;

namespace FleetManager.Tests.Cli;

public class NodeStatusTests
{
    /// <summary>A cluster in which one node has another line and a slow clock, and one is away.</summary>
    public const string Nodes = """
        {"items":[
          {"name":"a","address":"10.0.0.1:4053","state":"up","since":"2026-03-02T11:00:00Z","oldest":true,
           "readers":["press","spare"],"lineDiffers":false,"clockOffsetMs":3.4,"version":"0.2.0"},
          {"name":"b","address":"10.0.0.2:4053","state":"unreachable","since":"2026-03-02T11:30:00Z","oldest":false,
           "readers":["packing"],"lineDiffers":true,"clockOffsetMs":-2500,"version":"<b>"},
          {"name":"c","address":null,"state":"away","since":null,"oldest":null,
           "readers":[],"lineDiffers":null,"clockOffsetMs":null,"version":null}
        ],"next":null}
        """;

    private const string NoItems = """{"items":[],"next":null}""";
    private const string Healthy = """{"status":"healthy","problems":[]}""";

    [Fact]
    public async Task Status_shows_the_nodes_and_who_owns_each_reader()
    {
        const string Readers = """
            {"items":[
              {"name":"press","state":"online","node":"a","pinnedTo":"a"},
              {"name":"spare","state":"offline","node":"a","pinnedTo":"c"},
              {"name":"packing","state":"online","node":"b"},
              {"name":"loading","state":"offline"}
            ],"next":null}
            """;
        await using var server = await StartAsync(Reply(Readers), Reply(Nodes), Reply(NoItems), Reply(Healthy));

        var (exit, output, _) = await RunAsync("status", "--url", server.Url);

        Assert.Equal(0, exit);
        Assert.StartsWith(
            """
            READER   NODE             STATE
            press    a (pinned)       online
            spare    a (pinned to c)  offline
            packing  b                online
            loading  -                offline
            """.ReplaceLineEndings("\n"),
            output);
        Assert.Equal(
            [
                "",
                "NODE  ADDRESS        STATE        SINCE                    READERS  VERSION  CLOCK   NOTE",
                "a     10.0.0.1:4053  up           2026-03-02 12:00:00.000  2        0.2.0    +3 ms   "
                + "oldest: runs the history, alerts and outputs",
                "b     10.0.0.2:4053  unreachable  2026-03-02 12:30:00.000  1        <b>      -2.5 s  "
                + "its file describes another line than the oldest's",
                "c     -              away         -                        0        -        -       -",
            ],
            output.TrimEnd().Split('\n')[^5..]);
    }

    [Fact]
    public async Task A_lone_node_shows_nothing_of_a_cluster()
    {
        await using var server = await StartAsync(
            Reply("""{"items":[{"name":"press","state":"online"}],"next":null}"""),
            Reply(NoItems),
            Reply(NoItems),
            Reply(Healthy));

        var (exit, output, error) = await RunAsync("status", "--url", server.Url);

        Assert.Equal((0, ""), (exit, error));
        Assert.DoesNotContain("node", output, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(Nodes, "NODE  ADDRESS")]
    [InlineData(Nodes, Nodes, "--json")]
    [InlineData(NoItems, "This instance is in no cluster.")]
    public async Task The_nodes_can_be_asked_for_alone(string nodes, string start, params string[] format)
    {
        await using var server = await StartAsync(Reply(nodes));

        var (exit, output, _) = await RunAsync(["status", "--nodes", "--url", server.Url, .. format]);

        Assert.Equal(0, exit);
        Assert.StartsWith(start, output);
        Assert.Equal(["/api/v1/nodes"], server.Requests);
    }

    [Fact]
    public async Task Only_the_nodes_and_only_the_outputs_is_wrong_usage()
    {
        var (exit, _, error) = await RunAsync("status", "--nodes", "--outputs");

        Assert.Equal(2, exit);
        Assert.Contains("not both", error);
    }
}
