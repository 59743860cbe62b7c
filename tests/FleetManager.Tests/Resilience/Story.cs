using FleetManager.Simulator;
using FleetManager.Testing;
using static FleetManager.Tests.Resilience.Lines;

namespace FleetManager.Tests.Resilience;

/// <summary>
/// What every outage must look like at one station: A leaves and B comes while the channel cannot see.
/// </summary>
internal sealed class Story(SimulatedLine line, string station)
{
    private readonly EventProbe _events = line.Watch(station);
    private LineEvent? _arrival;
    private DateTimeOffset _noticedAt;

    public Reader Reader { get; } = line.Reader(station);

    public Head Head { get; } = line.Head(station);

    /// <summary>For the faults that the kit does not offer.</summary>
    public SimulatedDevice Hardware { get; } = line.Plant.Device(station);

    /// <summary>From the start of the gap until it was known.</summary>
    public TimeSpan Backdated { get; private set; }

    /// <summary>Runs one outage at all the stations at once.</summary>
    public static async Task<Story[]> TellAsync(
        SimulatedLine line, string[] stations, Action<Story> fail, string reason, Func<Story[], Task> mend)
    {
        Story[] stories = [.. stations.Select(station => new Story(line, station))];
        await Task.WhenAll(stories.Select(story => story.BeginAsync()));
        Array.ForEach(stories, fail);
        await Task.WhenAll(stories.Select(story => story.GoBlindAsync(reason)));
        await mend(stories);
        await Task.WhenAll(stories.Select(story => story.ReconcileAsync()));
        return stories;
    }

    public static Task<Story[]> TellAsync(
        SimulatedLine line, string[] stations, Action<Story> fail, string reason, Action<Story> mend) =>
        TellAsync(line, stations, fail, reason, stories =>
        {
            Array.ForEach(stories, mend);
            return Task.CompletedTask;
        });

    /// <summary>A master that has booted answers before its heads do, which changes the cause of the outage.</summary>
    private bool IsHeadStarting(string? reason, string first) =>
        Heads.Contains(station) && (first, reason) is ("unreachable", "no-head");

    private async Task BeginAsync()
    {
        Head.Place(A);
        _arrival = await _events.ExpectArrivalAsync(A);
    }

    private async Task GoBlindAsync(string reason)
    {
        await _events.ExpectDownAsync(reason);
        _noticedAt = DateTimeOffset.UtcNow;
        _events.Probe.IgnoreMessages(message => message is LineEvent next && IsHeadStarting(next.Reason, reason));
        Head.Remove(A);
        Head.Place(B);
    }

    private async Task ReconcileAsync()
    {
        var departure = await _events.ExpectDepartureAsync(A);
        await _events.ExpectUpAsync();
        var arrival = await _events.ExpectArrivalAsync(B);

        // Only a device that has been set up again reports this, and anything doubled would come before it.
        Head.Remove(B);
        Assert.False((await _events.ExpectDepartureAsync(B)).Inferred);

        var gaps = (await line.GapsAsync()).Where(gap => gap.Station == station && gap.To > _arrival!.At).ToList();
        var gap = Assert.Single(gaps, gap => !IsHeadStarting(gap.Reason, gaps[0].Reason));
        Assert.Equal((true, true), (departure.Inferred, arrival.Inferred));
        Assert.Equal(
            gaps.Select(each => each.From).Append(arrival.At),
            gaps.Select(each => each.To!.Value).Prepend(departure.At));
        Assert.InRange(gap.From, _arrival!.At, _noticedAt);
        Backdated = _noticedAt - gap.From;
    }
}
