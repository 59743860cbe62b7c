using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Readers;
using FleetManager.Benchmark;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Links;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Resilience;

/// <summary>Who is blamed when the program itself does not run.</summary>
public sealed class StallTests
{
    private readonly FakeTimeProvider _time = new();

    [UnixFact]
    public async Task A_frozen_program_blames_itself_on_every_kind_of_link_but_not_for_a_reader_that_was_away()
    {
        var dialIn = new ListenAddress("127.0.0.1", Ports.FindFree(), From: "127.0.0.1");
        ReaderPlan[] readers =
        [
            Dte104("ascii", "Ascii"),
            Dte104("dial-in", "DialIn") with { Address = dialIn },
            Reader("binary", "dte104-binary", "tcp", ""),
            Sygole("bus1", 1, "Bus1"),
            Sygole("bus2", 2, "Bus2"),
            Reader("json", "sg-hf40", "iolink-json", "Port=1"),
            Reader("ifm", "iut-f191-expert", "iolink-ifm", "Port=1"),
            Reader("ice", "iut-f191-easy", "iolink-ice", "Port=1"),
        ];
        using var scratch = new Scratch();
        await using var devices = new TestLine([.. readers, Dte104("away", "Away")]);
        using var program = devices.RunIn(scratch);
        using var api = await program.ConnectAsync();
        await devices.Head("dial-in").WhenWatchedAsync().WaitAsync(Eventually.Limit);
        devices.Head("dial-in").Place(A);
        await api.ExpectAllUpAsync();
        devices.Plant.Device("away").PullCable();
        await Eventually.PassesAsync(async () => Assert.Equal(["unreachable"], await ReasonsAsync("away", Now())));

        await program.SignalAsync("STOP");

        // On a busy machine, some of its threads run on for a moment after the signal has been sent.
        var frozen = Now() + Ms(500);
        await Task.Delay(ChannelWatch.Patience * 2);
        await program.SignalAsync("CONT");

        foreach (var reader in readers)
        {
            await Eventually.PassesAsync(
                async () => Assert.Equal(["overloaded"], await ReasonsAsync(reader.Name, frozen)));
        }

        Assert.Equal(["unreachable"], await ReasonsAsync("away", frozen + ChannelWatch.Patience));

        static Instant Now() => Instant.From(DateTimeOffset.UtcNow);

        async Task<IEnumerable<string?>> ReasonsAsync(string reader, Instant at) =>
            (await api.ListAsync($"gaps?reader={reader}&from={at}&to={at + Ms(1)}")).Select(gap => gap.Text("reason"));
    }

    [Theory]
    [InlineData(0, 3000, 3000, false)]
    [InlineData(5000, 0, 5000, true)]
    [InlineData(1600, 0, 2600, true)]
    [InlineData(700, 0, 800, true)]
    [InlineData(700, 2000, 3000, false)]
    [InlineData(300, 0, 300, false)]
    [InlineData(5000, 100, 0, true)]
    [InlineData(5000, 1000, 500, false)]
    [InlineData(5000, 4000, 10_000, false)]
    public void A_stall_explains_a_failure_if_it_took_the_time_that_the_device_had(
        int stallMs, int thenMs, int unheardMs, bool isExplained)
    {
        using var stalls = new StallWatch(_time);

        _time.Advance(Ms(stallMs));
        Run(thenMs);

        Assert.Equal(isExplained, stalls.Explain(Ms(unheardMs)) is not null);
    }

    [Fact]
    public void A_fault_that_outlasts_our_stall_becomes_the_devices_own()
    {
        using var stalls = new StallWatch(_time);
        var watch = new ChannelWatch(new ChannelPlan(1, "Press", TimeSpan.Zero), At(0), stalls);
        watch.OnSample(At(0), [A]);
        watch.OnUnsure(At(0), "no handshake");

        _time.Advance(Ms(2500));
        Assert.Equal(GapReason.Overloaded, Assert.IsType<Blind>(watch.OnTime(At(2500))).Reason);
        Assert.Null(watch.OnTime(At(4400)));
        Assert.Equal(new Blind(T(4500), T(4500), GapReason.DeviceFault, "no handshake"), watch.OnTime(At(4500)));
    }

    [Theory]
    [InlineData(5, 5)]
    [InlineData(4000, 0)]
    public void A_frame_over_which_the_program_froze_does_not_vouch_for_that_time(int handlingMs, int stampedMs)
    {
        var node = new Node(
            _time, new EventClock(_time, null), null!, null!, new(), new(), StallWatch.Off, NullLogger<Node>.Instance);
        var setup = new ConnectionSetup(Dte104("press", "Press"), node, ActorRefs.Nobody, null, new WireTrace(_time));
        var listener = new ProtocolListener(setup, ActorRefs.Nobody, outlet: null!);
        var came = node.Clock.Read().Steady;

        listener.BeginInput();
        _time.Advance(Ms(handlingMs));
        listener.Alive();

        Assert.Equal(stampedMs, (listener.LastFrame!.Value - came).TotalMilliseconds, tolerance: 0.1);
    }

    private static Stamp At(int ms) => new(T(ms), TimeSpan.Zero);

    private void Run(int ms)
    {
        for (var passed = 0; passed < ms; passed += 50)
        {
            _time.Advance(Ms(50));
        }
    }
}
