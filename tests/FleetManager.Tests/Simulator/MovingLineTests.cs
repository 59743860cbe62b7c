using FleetManager.Domain.Lines;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;

namespace FleetManager.Tests.Simulator;

public sealed class MovingLineTests : IAsyncLifetime
{
    private static readonly Route Main = new("main", ["Load", "Press", "Paint", "Pack"]);

    private readonly SimulatedPlant _plant = SimulatedPlant.Start(
        [Bench.Dte104("unit", "Load", "Press", "Pack", "Repair"), Bench.Sygole("a", 1), Bench.Sygole("b", 2)]);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _plant.DisposeAsync();

    [Fact]
    public void The_seed_decides_the_moves()
    {
        Assert.Equal(Moves(seed: 7, Main), Moves(seed: 7, Main));
        Assert.NotEqual(Moves(seed: 7, Main), Moves(seed: 8, Main));
    }

    [Fact]
    public void Each_part_has_its_own_uid_and_follows_its_route_to_the_end()
    {
        var paths = Stays(Moves(seed: 1, Main))
            .Where(stay => stay.Move.Station != "Repair")
            .GroupBy(stay => stay.Move.Tag);

        Assert.All(paths, path => Assert.Matches("^E004[0-9A-F]{12}$", path.Key.Hex));
        Assert.All(
            paths.Skip(2).Take(100),
            path => Assert.Equal(Main.Stations.ToList(), path.Select(stay => stay.Move.Station)));
    }

    [Fact]
    public void On_routes_that_cross_a_head_holds_one_part_and_a_part_is_at_one_head()
    {
        var back = new Route("back", ["Pack", "Paint", "Load"]) { Loop = true, TagPrefixes = ["E0071", "E016"] };
        Dictionary<ChannelId, TagMove> present = [];
        var (now, paintedInParallel) = (TimeSpan.Zero, false);

        foreach (var move in Moves(seed: 3, Main, back))
        {
            Assert.True(move.At >= now);
            now = move.At;
            if (move.Arrives)
            {
                Assert.DoesNotContain(present.Values, other => other.Tag == move.Tag);
                Assert.True(present.TryAdd(move.Channel, move));
            }
            else
            {
                Assert.True(present.Remove(move.Channel, out var arrival) && arrival.Tag == move.Tag);
            }

            paintedInParallel |= present.Values.Count(other => other.Station == "Paint") == 2;
        }

        Assert.True(paintedInParallel);
    }

    [Theory]
    [InlineData("E0071", 3)]
    [InlineData("E007000000000001", 1)]
    public void A_loop_keeps_its_carriers_and_they_have_its_prefix(string prefix, int carriers)
    {
        var loop = Main with { Loop = true, TagPrefixes = [prefix] };

        var tags = Moves(seed: 1, loop).Where(move => move.Station == "Load").Select(move => move.Tag.Hex).ToHashSet();

        Assert.Equal(carriers, tags.Count);
        Assert.All(tags, tag => Assert.StartsWith(prefix, tag));
    }

    [Theory]
    [InlineData(null, null, 1.5, 4)]
    [InlineData(30.0, 600.0, 30, 35)]
    [InlineData(2.0, 3.0, 2, 3)]
    [InlineData(null, 1.0, 0.5, 1)]
    [InlineData(3600.0, null, 1.5, 4)]
    public void Dwell_keeps_to_limits_that_leave_the_line_moving(double? min, double? max, double least, double most)
    {
        var limit = new DwellLimit("Paint", min * TimeSpan.FromSeconds(1), max * TimeSpan.FromSeconds(1));

        var stays = Stays(Moves(seed: 1, Main with { Dwell = [limit] })).FindAll(stay => stay.Move.Station == "Paint");

        Assert.NotEmpty(stays);
        Assert.All(stays, stay => Assert.InRange(stay.Dwell.TotalSeconds, least, most));
    }

    [Fact]
    public void Stations_on_no_route_see_traffic()
    {
        Assert.Contains(Moves(seed: 1, Main), move => move.Station == "Repair");
        Assert.Equal(6, Moves(seed: 1).DistinctBy(move => move.Channel).Count());
    }

    [Fact]
    public async Task On_a_long_line_every_station_is_visited_and_a_tag_has_passed_three_within_15_seconds()
    {
        string[] stations = [.. Enumerable.Range(1, 24).Select(number => $"S{number}")];
        await using var plant = SimulatedPlant.Start(stations.Chunk(4).Select(four => Bench.Dte104(four[0], four)));

        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var line = new MovingLine(plant, [new Route("long", [.. stations])]) { Seed = seed };
            var passed = line.Moves().TakeWhile(move => move.At.TotalSeconds <= 15).Where(move => !move.Arrives);

            Assert.Equal(24, passed.DistinctBy(move => move.Station).Count());
            Assert.Contains(passed.CountBy(move => move.Tag), tag => tag.Value >= 3);
        });
    }

    [Fact]
    public async Task A_running_line_moves_the_tags_at_their_times_divided_by_the_speed()
    {
        var time = new JumpingTime();
        var line = new MovingLine(_plant, [Main]) { Speed = 4, Time = time };
        using var stop = new CancellationTokenSource();
        List<TagMove> seen = [];

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => line.RunAsync(Check, stop.Token));

        Assert.Equal(line.Moves().Take(100), seen);

        void Check(TagMove move)
        {
            Assert.Equal(move.At.TotalMilliseconds / 4, time.Elapsed.TotalMilliseconds, tolerance: 1);
            Assert.Equal(move.Arrives ? move.Tag : null, _plant.Head(move.Channel).Tag);
            seen.Add(move);
            if (seen.Count == 100)
            {
                stop.Cancel();
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public Task A_speed_that_is_not_above_zero_is_refused(double speed) => Assert.ThrowsAsync<SimulatorException>(
        () => new MovingLine(_plant, [Main]) { Speed = speed }.RunAsync(null, CancellationToken.None));

    private static List<(TagMove Move, TimeSpan Dwell)> Stays(List<TagMove> moves) =>
    [
        .. moves.GroupBy(move => move.Channel)
            .SelectMany(head => head.Chunk(2).Where(pair => pair.Length == 2))
            .Select(pair => (Move: pair[0], Dwell: pair[1].At - pair[0].At))
            .OrderBy(stay => stay.Move.At),
    ];

    private List<TagMove> Moves(int seed, params Route[] routes) =>
        [.. new MovingLine(_plant, routes) { Seed = seed }.Moves().Take(2000)];
}
