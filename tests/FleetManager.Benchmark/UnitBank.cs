using FleetManager.Domain.Lines;
using FleetManager.Links;
using FleetManager.Simulator;

namespace FleetManager.Benchmark;

/// <summary>Four-channel DTE104 units on free loopback ports, with a station for each channel.</summary>
internal sealed class UnitBank : IAsyncDisposable
{
    private readonly SimulatedPlant _plant;

    public UnitBank(int units)
    {
        Readers = [.. Enumerable.Range(1, units).Select(Unit)];
        _plant = SimulatedPlant.Start(Readers);
        Posts = [.. Readers.SelectMany(reader => reader.Posts)];
        Heads = [.. Posts.Select(post => _plant.Head(post.Channel))];
    }

    public IReadOnlyList<SimulatedReader> Readers { get; }

    public IReadOnlyList<Post> Posts { get; }

    public IReadOnlyList<SimulatedHead> Heads { get; }

    public TcpAddress AddressOf(SimulatedReader reader) => (TcpAddress)_plant.AddressOf(reader.Name);

    public ValueTask DisposeAsync() => _plant.DisposeAsync();

    private static SimulatedReader Unit(int number)
    {
        var name = $"unit{number}";
        var posts = Enumerable.Range(1, 4)
            .Select(channel => new Post(new ChannelId(name, channel), $"S{number}.{channel}"));
        return new SimulatedReader(name, "dte104-ascii", new TcpAddress("127.0.0.1", 0), Unit: null, [.. posts]);
    }
}
