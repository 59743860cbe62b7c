using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.SygoleHf;
using FleetManager.Simulator;
using FleetManager.Tests.Simulator;

namespace FleetManager.Tests.Protocols.SygoleHf;

/// <summary>The driver against the simulated reader, through an adapter that echoes. Time stands still.</summary>
public class SygoleSimulatedTests
{
    [Theory]
    [InlineData("", false)]
    [InlineData("PadTo=100", false)]
    [InlineData("", true)]
    public async Task Commands_change_the_tag_and_the_reader_as_asked(string settings, bool autoRead)
    {
        await using var plant = SimulatedPlant.Start([Bench.Sygole("r", 0)]);
        using var host = await RawHost.DialAsync(plant, "r");
        plant.Device("r").WireFaults = WireFaults.Echo;
        var (tag, data, sent) = (TagId.Parse(SygoleScript.Id), new Random(1).Bytes(300), new Queue<byte[]>());
        var reader = new Conversation(
            SygoleModel.Definition, SygoleScript.Setup(settings), Convert.FromHexString, Queue);

        await RunAsync("set-extended-settings 1 reads=bytes count=4 withUid=true");
        await RunAsync($"set-user-settings 1 autoRead={autoRead}");
        plant.Head("r").Place(tag);
        await RunAsync($"write 1 offset=3 data={Convert.ToHexString(data)}");
        await RunAsync("erase 1 offset=10 length=100 value=AA");
        await RunAsync("write-blocks 1 first=2 data=01020304");
        await RunAsync("output 1 on=true number=2");

        byte[] memory = [0, 0, 0, .. data[..5], 1, 2, 3, 4, .. Enumerable.Repeat((byte)0xAA, 98), .. data[107..], 0];
        Assert.Equal(memory, plant.Memory.Read(tag, 0, 304));
        Assert.Equal(Convert.ToHexString(memory), (string?)(await RunAsync("read 1 offset=0 length=304"))["data"]);
        Assert.Equal(Convert.ToHexString(memory), (string?)(await RunAsync("read-blocks 1 first=0 count=76"))["data"]);
        Assert.Equal(TagMemory.Blocks, (int?)(await RunAsync("system-information 1"))["blocks"]);
        Assert.Equal(SygoleScript.Zeros(256), (string?)(await RunAsync("block-security 1 first=0 count=256"))["raw"]);
        Assert.True(plant.Device("r").Output(2));
        Assert.Equal("bytes", (string?)(await RunAsync("get-extended-settings 1"))["reads"]);
        await RunAsync("reset 1");
        Assert.Equal("uid", (string?)(await RunAsync("get-extended-settings 1"))["reads"]);

        string Queue(byte[] request)
        {
            sent.Enqueue(request);
            return "";
        }

        async Task<JsonNode> RunAsync(string command)
        {
            Outcome? outcome = null;
            Jobs.Begin(reader.Protocol, Jobs.Parse(SygoleModel.Definition, command), ended => outcome = ended);
            while (outcome is null)
            {
                reader.Protocol.Wake(TimeSpan.Zero);
                while (sent.TryDequeue(out var request))
                {
                    await host.SendAsync(request);
                }

                Assert.DoesNotContain("tags 1 []", reader.Feed(await host.ReadAsync(1), new Random(0), 1)
                    .Where(_ => plant.Head("r").Tag is not null));
            }

            Assert.Null(outcome.Failure);
            return JsonNode.Parse(outcome.Result!)!;
        }
    }
}
