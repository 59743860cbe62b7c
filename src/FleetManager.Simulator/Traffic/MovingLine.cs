using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>Moves tags along the routes, past the plant's heads. The same seed gives the same moves.</summary>
public sealed class MovingLine(SimulatedPlant plant, IReadOnlyList<Route> routes)
{
    private readonly Brake _brake = new();
    private readonly Bypasses _bypasses = new();
    private readonly UntestedParts _untested = new();

    public int Seed { get; init; } = 1;

    /// <summary>Divides every dwell and transit time.</summary>
    public double Speed { get; init; } = 1;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Null for a line whose tags only move.</summary>
    public StandInPlc? Plc { get; init; }

    public bool IsPaused => _brake.IsApplied;

    /// <summary>Leaves every tag where it stands.</summary>
    public void Pause()
    {
        _brake.Apply(Time);
        _bypasses.TurnAllAway();
    }

    /// <summary>Goes on from where it stood, at its usual pace.</summary>
    public void Resume() => _brake.Release(Time);

    /// <summary>Sends the next part that is due at a station past it unseen, unless this is cancelled first.</summary>
    /// <returns>The part, as it goes past; null if the line is paused before that.</returns>
    public Task<TagId?> BypassAsync(string station, CancellationToken cancel) =>
        _bypasses.RequestAsync(station, isRefused: () => IsPaused, cancel);

    /// <summary>What the line will do, in order of time. It has no end, unless no head serves a station.</summary>
    public IEnumerable<TagMove> Moves()
    {
        // A schedule is used up as it is read, so each enumeration needs its own.
        var schedule = new LineSchedule(plant.HeadsByStation, routes, Plc?.Parts ?? PartSetup.None, new Random(Seed));
        foreach (var move in schedule.Moves())
        {
            yield return move;
        }
    }

    /// <summary>Runs until cancelled, whether or not a host is connected, as a real line does.</summary>
    /// <param name="moved">Called after each move.</param>
    /// <exception cref="SimulatorException">The speed is not above 0.</exception>
    public async Task RunAsync(Action<TagMove>? moved, CancellationToken cancel)
    {
        var pace = new Pace(Time, Speed);
        foreach (var move in Moves())
        {
            await _brake.MoveAsync(pace, move.At, () => Make(move, moved), cancel).ConfigureAwait(false);
        }

        await Task.Delay(Timeout.Infinite, cancel);
    }

    private void Make(TagMove move, Action<TagMove>? moved)
    {
        var head = plant.Head(move.Channel);
        if (_untested.LeavesOut(move))
        {
            return;
        }

        // A part that has gone past its station is not worked there.
        if (move.Work is null ? !move.IsContainer && _bypasses.Take(move) : head.Tag != move.Tag)
        {
            _untested.OnWork(move, wasDone: Task.FromResult(false));
            return;
        }

        if (move.Work is { } work)
        {
            _untested.OnWork(move, Plc?.DoAsync(move.Tag, move.Station, work) ?? Task.FromResult(true));
        }
        else if (move.Arrives)
        {
            head.Place(move.Tag);
            (move.IsContainer ? null : Plc)?.OnArrival(move.Tag, move.Station);
        }
        else
        {
            head.Remove();
            Plc?.OnDeparture(move.Tag, move.Station);
        }

        moved?.Invoke(move);
    }
}
