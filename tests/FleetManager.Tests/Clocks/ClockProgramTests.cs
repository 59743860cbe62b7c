using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Tests.Cluster;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Clocks;

/// <summary>The whole program on a clock that is set. The system's own is the true time.</summary>
public sealed class ClockProgramTests
{
    private static readonly TimeSpan Outage = TimeSpan.FromHours(2);

    private readonly SettableTime _time = new(TimeProvider.System);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_boot_with_a_wrong_clock_the_outage_is_a_gap_and_a_part_is_found(bool isUnset)
    {
        await using var line = new TestLine(TestLine.Dte104("press", "Press", "Idle"));
        line.Adjust = services => services.AddSingleton<TimeProvider>(_time);
        _time.Step(-Outage);
        await line.UpAsync();
        var before = await PassAsync(line, B) - Outage;
        await line.StopAsync();

        _time.Step(isUnset ? DateTimeOffset.UnixEpoch - _time.GetUtcNow() : TimeSpan.Zero);
        await line.UpAsync();
        var passed = await PassAsync(line, A);
        _time.Step(DateTimeOffset.UtcNow - _time.GetUtcNow());

        var midway = passed - (Outage / 2);
        await line.Api.ExpectAsync($"gaps?from={midway}&to={passed}&station=Press", "reason", "clock-step");
        await line.Api.ExpectAsync($"gaps?from={midway}&to={passed}&station=Idle", "reason", "clock-step");
        await line.Api.ExpectAsync($"stations?at={midway}", "observed", "false", "false");
        await line.Api.ExpectAsync($"visits?{Around(passed)}", "tag uncertain", $"{A} true");
        await line.Api.ExpectAsync($"visits?{Around(before)}&tag={B}", "uncertain", "-");
    }

    [Fact]
    public async Task A_clock_that_was_ahead_is_set_back_while_the_program_is_stopped()
    {
        await using var line = new TestLine(TestLine.Dte104("press", "Press"));
        line.Adjust = services => services.AddSingleton<TimeProvider>(_time);
        _time.Step(TimeSpan.FromDays(1));
        await line.UpAsync();
        var passed = await PassAsync(line, A);
        await line.StopAsync();

        _time.Step(TimeSpan.FromDays(-1));
        await line.UpAsync();

        await line.Api.ExpectAsync($"visits?{Around(passed)}", "tag uncertain", $"{A} true");
        await line.Api.ExpectAsync($"stations?at={Instant.From(DateTimeOffset.UtcNow)}", "observed", "true");
        await line.Api.ExpectAsync($"gaps?from={Instant.From(DateTimeOffset.UtcNow)}", "reason");
    }

    [PostgresFact]
    public async Task A_step_on_one_node_of_a_cluster_bears_on_its_own_channels_alone()
    {
        await using var cluster = new TestCluster("r1", "r2", "r3", "r4");
        _time.Step(-Outage);
        await cluster.StartAsync("a");
        await cluster.StartAsync("b", _time);
        await cluster.SettleAsync();
        var (ofA, ofB, api) = (await cluster.ReaderOfAsync("a"), await cluster.ReaderOfAsync("b"), cluster["a"]);
        cluster.Head(ofA).Place(A);
        cluster.Head(ofB).Place(B);
        await api.ExpectAsync("visits", "tag", $"{B}", $"{A}");
        var there = Instant.From(DateTimeOffset.UtcNow);
        cluster.Head(ofB).Remove();
        await api.ExpectAsync($"visits?tag={B}", "departure", "seen");

        _time.Step(Outage);

        await api.ExpectAsync($"visits?{Around(there)}", "tag uncertain", $"{B} true", $"{A} -");
        await api.ExpectAsync($"gaps?{Around(there)}&reader={ofB}", "reason", "clock-step");
        await api.ExpectAsync($"gaps?{Around(there)}&reader={ofA}", "reason");
    }

    private static string Around(Instant at) => $"from={at - Ms(100)}&to={at + Ms(100)}";

    /// <returns>A true time at which the part was seen to be there.</returns>
    private static async Task<Instant> PassAsync(TestLine line, TagId tag)
    {
        line.Head("press").Place(tag);
        await line.Api.ExpectAsync($"visits?tag={tag}", "departure", "-");
        var there = Instant.From(DateTimeOffset.UtcNow);
        line.Head("press").Remove();
        await line.Api.ExpectAsync($"visits?tag={tag}", "departure", "seen");
        return there;
    }
}
