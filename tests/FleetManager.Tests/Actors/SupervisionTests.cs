using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetManager.Actors.Channels;
using FleetManager.Actors.Readers;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Actors;

/// <summary>One actor fails, and the others must not.</summary>
public class SupervisionTests : TestKit
{
    private const string Connection = "connection/attempt";
    private const string Channel = "channel-1/writer";

    [Theory]
    [InlineData("press")]
    [InlineData("paint")]
    public async Task A_connection_that_throws_is_replaced_and_neither_its_channel_nor_its_neighbours_notice(
        string reader)
    {
        await using var line = await LineWithTagAsync(reader);
        var (channel, neighbour) = (await line.ActorAsync(reader, Channel), await line.ActorAsync("dry", Connection));

        await KillAsync(line, await line.ActorAsync(reader, Connection));

        await ExpectRecoveredAsync(line, $"{reader} unreachable");
        Assert.Equal(channel, await line.ActorAsync(reader, Channel));
        Assert.Equal(neighbour, await line.ActorAsync("dry", Connection));
    }

    [Fact]
    public async Task A_channel_that_throws_recovers_and_misses_nothing_while_its_connection_stays()
    {
        await using var line = await LineWithTagAsync("press");
        var connection = await line.ActorAsync("press", Connection);

        await KillAsync(line, await line.ActorAsync("press", Channel));
        line.Head("press").Place(B);
        line.Head("press").Remove();

        await line.Api.ExpectAsync("visits", "tag arrival departure", $"{A} seen seen", $"{B} seen seen");
        Assert.Empty(await line.Api.ListAsync("gaps"));
        Assert.Equal(connection, await line.ActorAsync("press", Connection));
    }

    [Theory]
    [InlineData("press")]
    [InlineData("paint")]
    public async Task A_reader_that_throws_starts_again_and_records_that_it_was_not_watching(string reader)
    {
        await using var line = await LineWithTagAsync(reader);

        (await line.ActorAsync(reader)).Tell(new ChannelReady(99, ActorRefs.Nobody));

        await ExpectRecoveredAsync(line, $"{reader} stopped");
    }

    [Fact]
    public async Task A_reader_that_throws_while_it_drains_still_stops_and_shows_its_last_known_tags()
    {
        await using var line = await LineWithTagAsync("press");
        var (reader, probe) = (await line.ActorAsync("press"), CreateTestProbe(line.Actors));
        await probe.WatchAsync(reader);

        reader.Tell(Drain.ToMove);
        reader.Tell(new ChannelReady(99, ActorRefs.Nobody));

        await probe.ExpectTerminatedAsync(reader, Eventually.Limit);
        await Eventually.PassesAsync(async () =>
        {
            var channel = (await line.Api.GetAsync("readers/press"))["channels"]![0]!;
            Assert.Equal($"down {A}", $"{channel["state"]} {string.Join(' ', channel["tags"]!.AsArray())}");
        });
    }

    private static async Task<TestLine> LineWithTagAsync(string reader)
    {
        var line = await UpAsync(Dte104("press", "Press"), Sygole("paint", 1, "Paint"), Sygole("dry", 2, "Drying"));
        line.Head(reader).Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");
        return line;
    }

    private static async Task ExpectRecoveredAsync(TestLine line, string gap)
    {
        await line.Api.ExpectAsync("gaps", "reader reason", gap);
        await line.Api.ExpectAllUpAsync();
        await line.Api.ExpectAsync("gaps", "reader reason", gap);
        await line.Api.ExpectAsync("visits", "tag departure", $"{A} -");
    }

    private async Task KillAsync(TestLine line, IActorRef victim)
    {
        var probe = CreateTestProbe(line.Actors);
        await probe.WatchAsync(victim);
        victim.Tell(Kill.Instance);
        await probe.ExpectTerminatedAsync(victim, Eventually.Limit);
    }
}
