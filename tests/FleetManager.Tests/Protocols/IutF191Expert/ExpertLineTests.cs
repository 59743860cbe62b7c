using FleetManager.Tests.Support;
using static FleetManager.Tests.Protocols.IutF191Expert.ExpertBench;

namespace FleetManager.Tests.Protocols.IutF191Expert;

/// <summary>The head in a running line, as its history and its tags show it.</summary>
public class ExpertLineTests
{
    private const string Ends = "tag arrival departure";

    [Fact]
    public async Task A_filtered_continuous_read_is_journaled_and_leaves_a_gap_with_its_name()
    {
        await using var line = await StartAsync("iolink-json");
        await line.Api.PostAsync("readers/r/commands/set-filter", new { mask = "E2", confirm = true });

        var reading = line.Api.PostAsync(
            "readers/r/commands/read-continuous", new { durationMs = 1500, filterMode = 1 });
        await line.Api.ExpectAsync("gaps", "reason", "command");
        line.Head("r").Remove();

        Assert.Equal(200, (await reading).Status);
        await line.Api.ExpectAsync("visits", Ends, $"{A} seen inferred");
        await line.Api.ExpectEventsAsync("command.started", "command", "set-filter", "read-continuous");
        Assert.Contains("read-continuous", Assert.Single(await line.Api.ListAsync("gaps")).Text("detail"));
    }

    [Theory]
    [InlineData("iolink-json")]
    [InlineData("iolink-ifm")]
    [InlineData("iolink-ice")]
    public async Task A_long_write_goes_on_over_recycled_connections_and_repeats_no_piece(string scheme)
    {
        await using var line = await StartAsync(scheme);
        var (device, data, pieces) = (line.Plant.Device("r"), new Random(5).Bytes(512), 0);
        line.Plant.Memory.Written += _ => Interlocked.Increment(ref pieces);
        var before = device.Connections;
        device.RequestsPerConnection = 100;
        await Eventually.PassesAsync(async () =>
        {
            await line.Api.PostAsync("readers/r/channels/1/read", new { offset = 0, length = 128 });
            Assert.True(device.Connections >= before + 2);
        });

        await line.Api.ExpectPostAsync(
            "readers/r/channels/1/write",
            new { offset = 0, data = Convert.ToHexString(data) },
            "verified",
            "200 true");

        Assert.Equal(data, line.Plant.Memory.Read(A, 0, data.Length));
        Assert.Equal(8, pieces);
        await line.Api.ExpectAsync("visits", Ends, $"{A} seen -");
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public async Task An_id_is_a_GS1_identifier_unless_the_tag_s_ISO_bit_says_otherwise(bool uii, bool hasEpc)
    {
        await using var line = await StartAsync("iolink-json");
        var epc = Convert.ToHexString("000000001234"u8);

        await line.Api.PostAsync("readers/r/commands/write-epc", new { expectTag = A.Hex, epc, uii, confirm = true });

        await line.Api.ExpectAsync("visits", "tag", A.Hex, epc);
        Assert.Equal(hasEpc, (await line.Api.GetAsync($"tags/{epc}")).Text("epc") is not null);
        var epcis = await line.Api.Http.GetStringAsync($"export?format=epcis&tag={epc}");
        Assert.Equal((hasEpc, !hasEpc), (epcis.Contains("urn:epc:id:sgtin"), epcis.Contains($"tag:{epc}")));
    }

    private static async Task<TestLine> StartAsync(string scheme)
    {
        var line = new TestLine(TestLine.Reader("r", "iut-f191-expert", scheme, "PauseMs=2000"));
        await line.UpAsync();
        line.Head("r").Place(A);
        await line.Api.ExpectAsync("visits", Ends, $"{A} seen -");
        return line;
    }
}
