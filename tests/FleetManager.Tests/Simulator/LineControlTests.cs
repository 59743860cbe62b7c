using FleetManager.Domain.Lines;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Simulator;

public sealed class LineControlTests : IAsyncLifetime
{
    private const int Moves = 30;

    private readonly SimulatedPlant _plant = SimulatedPlant.Start([Bench.Dte104("unit", "Load", "Press", "Pack")]);
    private readonly JumpingTime _time = new();
    private readonly MovingLine _line;

    public LineControlTests() =>
        _line = new MovingLine(_plant, [new Route("main", ["Load", "Press", "Pack"])]) { Time = _time };

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _plant.DisposeAsync();

    [Fact]
    public async Task A_pause_puts_every_later_move_back_by_its_length()
    {
        var pause = TimeSpan.FromHours(1);

        var made = await RunAsync(count =>
        {
            if (count == 5)
            {
                _line.Pause();
                _time.Advance(pause);
                _line.Resume();
            }
        });

        Assert.Equal(_line.Moves().Take(Moves), made.Select(each => each.Move));
        Assert.All(made.Index(), each => Assert.Equal(
            each.Index < 5 ? 0 : pause.TotalSeconds, (each.Item.At - each.Item.Move.At).TotalSeconds, tolerance: 0.01));
    }

    [Fact]
    public async Task A_bypass_leaves_out_one_stay_and_one_that_is_given_up_or_paused_leaves_out_none()
    {
        var waiting = _line.BypassAsync("Load", default);
        _line.Pause();
        Assert.Null(await waiting);
        Assert.Null(await _line.BypassAsync("Load", default));
        _line.Resume();
        using var impatience = new CancellationTokenSource();
        var (givenUp, bypass) = (_line.BypassAsync("Press", impatience.Token), _line.BypassAsync("Press", default));
        await impatience.CancelAsync();

        var made = await RunAsync(_ => { });

        var part = _line.Moves().First(move => move.Station == "Press").Tag;
        Assert.Equal(part, await bypass);
        Assert.Equal(
            _line.Moves().Where(move => (move.Tag, move.Station) != (part, "Press")).Take(Moves),
            made.Select(each => each.Move));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => givenUp);
    }

    private async Task<List<(TagMove Move, TimeSpan At)>> RunAsync(Action<int> afterMove)
    {
        List<(TagMove, TimeSpan)> made = [];
        using var stop = new CancellationTokenSource(Eventually.Limit);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _line.RunAsync(Record, stop.Token));
        return made;

        void Record(TagMove move)
        {
            made.Add((move, _time.Elapsed));
            afterMove(made.Count);
            if (made.Count == Moves)
            {
                stop.Cancel();
            }
        }
    }
}
