using System.Runtime.Serialization;
using System.Text;
using System.Text.Json.Nodes;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Actors.Readers;
using FleetManager.Cluster.Membership;
using FleetManager.Cluster.Messaging;
using FleetManager.Cluster.Placement;
using FleetManager.Configuration;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Hosting;
using FleetManager.Links;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Storage;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Cluster;

public sealed class MessageTests() : TestKit(Refusal.Hocon)
{
    private static readonly Instant Noon = new(1_800_000_000_000_000);

    private static readonly FleetPlan Plan = Config.Valid(Config.Fleet(
        """
        'Shifts': { 'night': { 'From': '22:00', 'To': '06:00', 'Days': ['Sun'] } },
        'Readers': {
          'a': { 'Model': 'dte104-ascii', 'Address': 'tcp://127.0.0.1', 'Enabled': false, 'Channels': {
            '1': { 'Station': 'Presse ü', 'Tags': ['E004'], 'ReadOnArrival': { 'Offset': 4, 'Length': 8 } },
            '2': { 'Mode': 'output' } } },
          'b': { 'Model': 'dte104-ascii', 'Address': 'listen://127.0.0.1:34000?from=127.0.0.2', 'Station': 'B' },
          'c': { 'Model': 'sygole-hf', 'Address': 'serial:/dev/ttyUSB0?baud=9600', 'BusId': 2, 'Station': 'C' },
          'd': { 'Model': 'sg-hf40', 'Address': 'iolink-json://u:p@127.0.0.1?login=balluff',
            'Port': 1, 'Station': 'D' },
          'e': { 'Model': 'iut-f191-easy', 'Address': 'iolink-ifm://127.0.0.1?tls=true', 'Port': 2, 'Station': 'E' },
          'f': { 'Model': 'iut-f191-expert', 'Address': 'iolink-ice://127.0.0.1', 'Port': 3, 'Station': 'F' } },
        'Routes': { 'main': { 'Stations': ['B', 'C'], 'Loop': true, 'Optional': ['C'], 'MaxTransitSeconds': 5,
          'Dwell': { 'B': { 'MaxSeconds': 1.5 } } } }
        """)).Plan;

    private MessageSerializer Serializer => new((ExtendedActorSystem)Sys);

    [Fact]
    public void Every_message_comes_through_whole()
    {
        var messages = OneOfEach();

        Assert.Equal(
            messages,
            messages.Select(each => Serializer.FromBinary(Serializer.ToBinary(each), Serializer.Manifest(each))));
        Assert.Empty(MessageSerializer.Types.Values.Except(messages.Select(each => each.GetType())));
        Assert.Equal(
            typeof(LinkAddress).Assembly.GetTypes()
                .Count(type => type.IsSealed && type.IsSubclassOf(typeof(LinkAddress))),
            Plan.Readers.DistinctBy(each => each.Address.GetType()).Count());
    }

    [Fact]
    public void Properties_of_a_later_release_are_passed_over() => Assert.All(OneOfEach(), message =>
    {
        var json = JsonNode.Parse(Serializer.ToBinary(message))!;

        AddProperties(json);

        Assert.Equal(message, Read<object>(Serializer.Manifest(message), json.ToJsonString()));
    });

    [Fact]
    public void An_answer_with_a_choice_of_a_later_release_still_arrives()
    {
        var outcome = Read<Outcome>("outcome", """{ "Failure": { "Code": "Later", "Detail": "why" } }""");
        var status = Read<ReaderStatus>(
            "status", """{ "State": "Later", "Channels": [{ "Outage": { "Reason": "Later", "Detail": "why" } }] }""");
        var report = Read<NodeReport>(
            "report", """{ "Run": 5, "Outputs": { "Running": [{ "Kind": "Later", "State": "Later" }] } }""");

        Assert.Equal(Outcome.Failed(FailureCode.OutcomeUnknown, "why"), outcome);
        Assert.Equal((ReaderState.Offline, "why"), (status.State, status.Channels[0].Outage!.Detail));
        Assert.Equal((5L, OutputState.Offline), (report.Run, report.Outputs.Running[0].State));
    }

    [Fact]
    public void A_report_of_the_first_release_does_not_claim_that_its_node_hears_all() =>
        Assert.Null(Read<NodeReport>("report", """{ "Run": 5 }""").Unheard);

    [Theory]
    [InlineData("later", "offset")]
    [InlineData("read", "later")]
    public async Task A_command_or_an_argument_of_a_later_release_is_refused(string name, string argument)
    {
        var handler = Sys.ActorOf(Props.Create<RemoteRequestHandler>(TestActor, null, new CommitSignal()));
        var command = new Command(name, 1, new SettingValues([(argument, "1")]));

        handler.Tell(new RemoteRequestHandler.Submit(Plan.Readers[0], command, "mes", null), TestActor);

        var outcome = (Outcome)await FishForMessageAsync(message => message is Outcome, Eventually.Limit);
        Assert.Equal(FailureCode.Unsupported, outcome.Failure?.Code);
    }

    [Fact]
    public void Every_release_puts_a_link_into_the_same_shard() => Assert.Equal(
        "21 0 0 57 53 77",
        string.Join(' ', Plan.Readers.Select(reader => LinkShards.Of(reader.LinkKey, reader.Node))));

    [Theory]
    [InlineData("System.Uri", "\"http://127.0.0.1\"")]
    [InlineData("order", "{")]
    [InlineData("order", "null")]
    [InlineData("get-status", """{ "Plan": { "Address": { "$type": "System.Uri" } } }""")]
    [InlineData("get-status", """{ "Plan": { "Model": "of-a-later-release" } }""")]
    [InlineData("order", """{ "Plan": { "Readers": [{ "Channels": [{ "Mode": "Later" }] }] } }""")]
    public void What_is_not_registered_is_dropped_without_ending_the_connection(string manifest, string json) =>
        Assert.Throws<SerializationException>(() => Serializer.FromBinary(Encoding.UTF8.GetBytes(json), manifest));

    [Fact]
    public void Akkas_own_json_is_not_read()
    {
        var json = """{ "$type": "System.Version", "Major": 1, "Minor": 2 }"""u8.ToArray();

        var refusal = Assert.Throws<SerializationException>(() => Sys.Serialization.Deserialize(json, 1, ""));

        Assert.Contains("Only registered types", refusal.ToString());
    }

    private static object[] OneOfEach()
    {
        var reader = Plan.Readers[0] with { Node = "b" };
        var outage = new Outage(Noon, GapReason.NoHead, "gone");
        var channel = new ChannelStatus(reader.Channels[0], true, [Samples.A], [1], outage, [new("F1", "hot")], 3);
        var output = new OutputStatus("mes", OutputKind.Mqtt, "x", OutputState.Offline, Noon, 1, 2, "e", "f", Noon, 3);
        var status = new NodeStatus(["a"], [new ChannelId("a", 1)], TimeSpan.FromSeconds(2), "full");
        return
        [
            new NodeReport(1, "1.0", Noon, new(2, ["x"]), status, new(["mes"], [output]), TimeSpan.FromTicks(-5), true)
            {
                Unheard = ["b"],
            },
            new Order(long.MaxValue, 2, Plan, IsJournaled: true),
            new LinkOwnerActor.Wake("b@serial:/dev/ttyUSB0", "b"),
            new RemoteRequestHandler.Advanced(),
            new RemoteRequestHandler.Submit(reader, new MemoryRange(0, 4).ToCommand(1), "mes", "key"),
            new RemoteRequestActor.Working(),
            new Outcome("{}", new(FailureCode.DeviceError, "no", "F1", 4)),
            new RemoteRequestHandler.RecordEvents("AAEC"),
            true,
            new GetStatus(reader),
            new ReaderStatus(reader, ReaderState.Offline, Noon, "away", [channel]),
            new GetCompleteUntil("a"),
            new GetSight("a", 1),
            new Sight([Samples.A], TimeSpan.FromSeconds(1), Noon),
            Sight.None,
            new CompleteUntil(Noon),
            new SwitchTrace("a", On: true, Reconnect: true),
            new ReadTrace("a", 5, 6),
            new TracePage(On: true, 7, ["> 01"]),
        ];
    }

    private static void AddProperties(JsonNode? node)
    {
        foreach (var inner in (node as JsonObject)?.Select(each => each.Value) ?? node as JsonArray ?? [])
        {
            AddProperties(inner);
        }

        (node as JsonObject)?.Add("Later", new JsonObject { ["Values"] = new JsonArray(1, "two") });
    }

    private T Read<T>(string manifest, string json) => (T)Serializer.FromBinary(Encoding.UTF8.GetBytes(json), manifest);
}
