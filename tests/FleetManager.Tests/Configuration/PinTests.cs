using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

/// <summary>A reader's <c>Node</c>.</summary>
public sealed class PinTests
{
    private const string Serial = "'Model': 'sygole-hf', 'Address': 'serial:/dev/ttyUSB0'";
    private const string DialIn = "'Model': 'dte104-ascii', 'Address': 'listen://0.0.0.0?from=192.168.0.79'";
    private const string Head = "'Model': 'sg-hf40', 'Address': 'iolink-ifm://127.0.0.1'";

    [Theory]
    [InlineData(Serial, "A serial port is on one machine")]
    [InlineData(DialIn, "A device dials one machine")]
    public void In_a_cluster_a_reader_that_only_one_machine_can_reach_needs_a_node(string reader, string words) =>
        AssertOneFault(Parse(InCluster(reader)), "Fleet:Readers:r0:Node", words);

    [Theory]
    [InlineData(Serial, "serial:/dev/ttyUSB0")]
    [InlineData(DialIn, "listen://0.0.0.0:34000?from=192.168.0.79")]
    public void Such_an_address_on_two_nodes_is_two_links(string reader, string address)
    {
        var plan = Valid(InCluster($"{reader}, 'Node': 'A'", $"{reader}, 'Node': 'b'")).Plan;

        Assert.Equal([$"a@{address}", $"b@{address}"], plan.Readers.Select(each => each.LinkKey));
    }

    [Fact]
    public void On_one_node_it_is_one_bus() => AssertOneFault(
        Parse(InCluster($"{Serial}, 'Node': 'a'", $"{Serial}, 'Node': 'A'")), "Fleet:Readers:r1", "both have BusId 0");

    [Fact]
    public void Readers_that_agree_on_their_node_share_a_link()
    {
        var plan = Valid(InCluster($"{Sygole}, 'Node': 'a'", $"{Sygole}, 'BusId': 1, 'Node': 'A'")).Plan;

        Assert.Equal("a@tcp://127.0.0.1:3001", Assert.Single(plan.Readers.Select(each => each.LinkKey).Distinct()));
    }

    [Theory]
    [InlineData(Sygole + ", 'Node': 'a'", Sygole + ", 'BusId': 1, 'Node': 'b'", "r1:Node", "is pinned to 'b'")]
    [InlineData(Sygole + ", 'Node': 'a'", Sygole + ", 'BusId': 1", "r1", "this reader is not pinned")]
    [InlineData(Head + ", 'Port': 1", Head + ", 'Port': 2, 'Node': 'b'", "r1:Node", "is not pinned, and")]
    [InlineData(Dte + ", 'Node': 'a'", Dte + ", 'Node': 'b'", "r1:Address", "cannot share one")]
    [InlineData(Sygole + ", 'Node': 'a b'", Sygole + ", 'BusId': 1, 'Node': 'b'", "r0:Node", "a node's name")]
    [InlineData(Sygole + ", 'Node': 'b'", Sygole + ", 'BusId': 1, 'Nod': 'b'", "r1:Nod", "Did you mean 'Node'?")]
    public void An_address_on_the_network_has_one_node(string first, string second, string key, string words) =>
        AssertOneFault(Parse(InCluster(first, second)), $"Fleet:Readers:{key}", words);

    [Fact]
    public void Without_a_cluster_a_node_is_ignored()
    {
        var plan = Valid(Fleet(ReadersOf($"{Sygole}, 'Node': 'a'", $"{Sygole}, 'BusId': 1, 'Node': 'b'"))).Plan;
        var twoPorts = Parse(Fleet(ReadersOf($"{Serial}, 'Node': 'a'", $"{Serial}, 'Node': 'b'")));

        Assert.All(plan.Readers, reader => Assert.Equal((null, "tcp://127.0.0.1:3001"), (reader.Node, reader.LinkKey)));
        AssertOneFault(twoPorts, "Fleet:Readers:r1", "both have BusId 0");
    }

    private static string InCluster(params string[] readers) =>
        ClusterSectionTests.WithCluster(ClusterSectionTests.Sound, ReadersOf(readers));

    private static string ReadersOf(params string[] readers)
    {
        var members = readers.Select((reader, index) => $"'r{index}': {{ {reader}, 'Station': 'A' }}");
        return $"'Readers': {{ {string.Join(", ", members)} }}";
    }
}
