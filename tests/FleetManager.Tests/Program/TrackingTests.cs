using System.Net;
using FleetManager.Domain;
using FleetManager.Links;
using FleetManager.Simulator;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>From the wire to the API, while the program keeps running.</summary>
public class TrackingTests
{
    private const string Ends = "tag station arrival departure";

    [Fact]
    public async Task A_tag_is_followed_under_one_id_from_one_vendors_reader_to_the_others()
    {
        await using var line = await UpAsync(Dte104("press", "Loading", "压机"), Sygole("paint", 3, "Paint"));

        line.Head("press", 2).Place(B);
        await line.Api.ExpectAsync("visits", Ends, $"{B} 压机 seen -");
        line.Head("press", 2).Remove();
        await line.Api.ExpectAsync("visits", Ends, $"{B} 压机 seen seen");
        Assert.Equal("- 压机", (await line.Api.GetAsync($"tags/{B}")).Show("station lastStation"));
        line.Head("paint").Place(B);
        await line.Api.ExpectAsync(
            "visits?tag=0xe0:04:01:50:39:bb:7f:79", Ends, $"{B} 压机 seen seen", $"{B} Paint seen -");

        Assert.Equal("Paint Paint", (await line.Api.GetAsync($"tags/{B}")).Show("station lastStation"));
        var then = (await line.Api.ListAsync("visits"))[0].Text("arrivedAt");
        Assert.Equal(
            [0, 1, 0], (await line.Api.ListAsync($"stations?at={then}")).Select(s => s["tags"]!.AsArray().Count));
        Assert.Equal([0, 0, 1], (await line.Api.ListAsync("stations")).Select(s => s["tags"]!.AsArray().Count));
        Assert.Empty(await line.Api.ListAsync("gaps"));
    }

    [Fact]
    public async Task A_hold_runs_out_by_itself_and_the_departure_is_dated_when_the_tag_was_missed()
    {
        var press = Dte104("press", "Press");
        await using var line = await UpAsync(press with { Channels = [press.Channels[0] with { Hold = Ms(1500) }] });

        line.Head("press").Place(A);
        line.Head("press").Remove();
        await line.Api.ExpectAsync("visits", Ends, $"{A} Press seen seen");

        var departedAt = (await line.Api.ListAsync("visits"))[0].Time("departedAt");
        Assert.True(DateTimeOffset.UtcNow - departedAt >= Ms(1500));
    }

    [Fact]
    public async Task A_unit_that_dials_in_is_tracked_and_takes_no_commands()
    {
        var port = FreePort.Reserve();
        var address = new ListenAddress("127.0.0.1", port.Address.Port, From: "127.0.0.1");
        port.Dispose();
        await using var line = await UpAsync(Dte104("press", "Press") with { Address = address });

        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", Ends, $"{A} Press seen -");
        line.Plant.Device("press").CutConnection();
        await line.Api.ExpectAsync("gaps", "reason", "unreachable");
        await line.Api.ExpectAllUpAsync();
        line.Head("press").Remove();

        await line.Api.ExpectAsync("visits", Ends, $"{A} Press seen seen");
        await line.Api.ExpectPostAsync(
            "readers/press/channels/1/read", new { offset = 0, length = 4 }, "code", "400 unsupported");
    }

    [Fact]
    public async Task A_burst_keeps_every_visit_in_wire_order()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        var tags = Enumerable.Range(0, 6000).Select(i => TagId.Parse($"00{i / 2:X6}")).ToList();

        foreach (var tag in tags)
        {
            line.Head("press").Place(tag);
            line.Head("press").Remove();
        }

        await line.Api.ExpectAsync("visits", "tag departure", [.. tags.Select(tag => $"{tag} seen")]);
    }

    [Theory]
    [InlineData("press", "Press")]
    [InlineData("paint", "Paint")]
    public async Task A_silent_outage_is_one_gap_and_a_swap_within_it_is_inferred(string reader, string station)
    {
        await using var line = await UpAsync(Dte104("press", "Press"), Sygole("paint", 1, "Paint"));
        line.Head(reader).Place(A);
        await line.Api.ExpectAsync("visits", Ends, $"{A} {station} seen -");

        line.Plant.Device(reader).PowerOff();
        var cut = DateTimeOffset.UtcNow;
        await line.Api.ExpectAsync("gaps", "reader reason to", $"{reader} unreachable -");
        var status = await line.Api.GetAsync($"readers/{reader}");
        Assert.Contains("answer from", status.Text("error"));
        Assert.Equal(
            $"offline down {A}",
            $"{status["state"]} {status["channels"]![0]!["state"]} {status["channels"]![0]!["tags"]![0]}");
        line.Head(reader).Place(B);
        line.Plant.Device(reader).PowerOn();

        await line.Api.ExpectAsync("visits", Ends, $"{A} {station} seen inferred", $"{B} {station} inferred -");
        var (gap, visits) = (Assert.Single(await line.Api.ListAsync("gaps")), await line.Api.ListAsync("visits"));
        Assert.Equal(gap.Show("from to"), visits[0].Show("departedAt departedBefore"));
        Assert.Equal(gap.Show("from to"), visits[1].Show("arrivedAfter arrivedAt"));
        Assert.True(
            gap.Time("from") < cut + Ms(1000), "The gap must begin at the last contact, not when it was noticed.");
    }

    [Fact]
    public async Task A_port_without_a_head_is_down_with_its_code_and_its_neighbour_is_not()
    {
        await using var line = new TestLine(Dte104("press", "Loading", "Press"));
        line.Head("press", 2).Unplug();
        await line.StartAsync();

        await line.Api.ExpectAsync("gaps", "channel reason to", "2 no-head -");
        await line.Api.ExpectAsync("stations", "name observed", "Loading true", "Press false");
        var diagnostic = (await line.Api.GetAsync("readers/PRESS"))["channels"]![1]!["diagnostics"]![0]!;
        Assert.Equal("F4FE9000", diagnostic.Text("code"));
        Assert.Contains("head", diagnostic.Text("text"));
        Assert.Single(await line.Api.ListAsync("events"), e => e.Show("type code") == "diagnostic F4FE9000");

        line.Head("press", 2).Plug();
        await line.Api.ExpectAllUpAsync();
        Assert.NotNull(Assert.Single(await line.Api.ListAsync("gaps")).Text("to"));
    }

    [Fact]
    public async Task Readers_that_are_unreachable_or_send_garbage_say_why_and_affect_only_themselves()
    {
        await using var line = new TestLine(
            Dte104("good", "A"), Dte104("noisy", "B"), Dte104("away", "C"), Sygole("s1", 1, "D"), Sygole("s2", 2, "E"));
        line.Plant.Device("noisy").Garbage = true;
        line.Plant.Device("s1").Garbage = true;
        using var closed = FreePort.Reserve();
        line.Plan = line.Plan with
        {
            Readers =
            [
                .. line.Plan.Readers.Select(
                    reader => reader.Name == "away" ? reader with { Address = closed.Address } : reader),
            ],
        };
        await line.StartAsync();

        await line.Api.ExpectAsync("readers", "state", "online", "offline", "offline", "offline", "online");
        line.Head("good").Place(A);
        line.Head("s2").Place(B);

        await line.Api.ExpectAsync("visits?station=A", "tag", $"{A}");
        await line.Api.ExpectAsync("visits?station=E", "tag", $"{B}");
        Assert.Contains("no valid answer", (await line.Api.GetAsync("readers/noisy")).Text("error"));
        Assert.Contains("connection refused", (await line.Api.GetAsync("readers/away")).Text("error"));
        Assert.Equal(
            ["away", "noisy", "s1"], (await line.Api.ListAsync("gaps")).Select(gap => gap.Text("reader")).Order());
        await Eventually.PassesAsync(
            async () =>
                Assert.Equal("degraded", (await line.Api.GetAsync("/health", HttpStatusCode.OK)).Text("status")));
    }

    [Fact]
    public async Task Readers_on_a_bus_with_echo_noise_and_torn_frames_each_see_their_own_tag()
    {
        await using var line = new TestLine(
            Sygole("one", 1, "One"), Sygole("two", 2, "Two"), Sygole("last", 255, "Last"));
        line.Plant.Device("one").WireFaults = WireFaults.Echo | WireFaults.Noise | WireFaults.SplitWrites;
        await line.UpAsync();

        line.Head("one").Place(A);
        await line.Api.ExpectAsync("visits", Ends, $"{A} One seen -");
        line.Head("last").Place(C);

        await line.Api.ExpectAsync("visits", Ends, $"{A} One seen -", $"{C} Last seen -");
    }
}
