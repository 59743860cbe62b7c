using FleetManager.Domain.Lines;
using FleetManager.Links;
using FleetManager.Simulator.Devices;

namespace FleetManager.Simulator;

/// <summary>
/// A simulated device for each reader, listening at its loopback address. Safe to use from any thread.
/// </summary>
public sealed class SimulatedPlant : IAsyncDisposable
{
    private readonly Dictionary<string, SimulatedDevice> _devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<SkippedReader> _skipped = [];
    private readonly List<Post> _posts = [];
    private readonly List<LinkListener> _listeners = [];
    private readonly CancellationTokenSource _stopping = new();

    private SimulatedPlant()
    {
    }

    /// <summary>The readers that no host can dial. Those on a serial port can still be served on a stream.</summary>
    public IReadOnlyList<SkippedReader> Skipped => _skipped;

    public TagMemory Memory { get; } = new();

    /// <summary>The heads that serve each station, in the readers' order.</summary>
    internal ILookup<string, SimulatedHead> HeadsByStation =>
        _posts.Where(post => post.Station is not null).ToLookup(post => post.Station!, post => Head(post.Channel));

    /// <exception cref="SimulatorException">A port is taken, or cannot be shared by its readers.</exception>
    public static SimulatedPlant Start(IEnumerable<SimulatedReader> readers)
    {
        var plant = new SimulatedPlant();
        try
        {
            foreach (var neighbours in readers.GroupBy(LinkOf))
            {
                plant.Add([.. neighbours]);
            }
        }
        catch
        {
            plant._listeners.ForEach(listener => listener.Dispose());
            throw;
        }

        plant._listeners.ForEach(listener => listener.Accept(plant._stopping.Token));
        return plant;
    }

    public SimulatedDevice Device(string reader) =>
        _devices.GetValueOrDefault(reader) ?? throw new ArgumentException(
            $"No reader '{reader}' is simulated. The plant has: {string.Join(", ", _devices.Keys)}.", nameof(reader));

    public SimulatedHead Head(ChannelId channel) =>
        Device(channel.Reader).Heads.ElementAtOrDefault(channel.Number - 1)
        ?? throw new ArgumentException($"Reader '{channel.Reader}' has no channel {channel.Number}.", nameof(channel));

    /// <summary>Where a host reaches the reader: its address, with the real port in place of 0.</summary>
    public LinkAddress AddressOf(string reader) => Device(reader).Link.Address;

    /// <summary>
    /// Puts the devices of an address on any duplex stream, such as a pseudo-terminal. Ends when the stream does, on
    /// cancellation, or when the connection is cut. The stream stays the caller's to dispose.
    /// </summary>
    public async Task ServeAsync(LinkAddress address, Stream stream, CancellationToken cancel)
    {
        var link = _devices.Values.Select(device => device.Link).FirstOrDefault(link => link.Address.Key == address.Key)
            ?? throw new ArgumentException($"No simulated reader has the address {address}.", nameof(address));
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, _stopping.Token);
        await link.ServeAsync(stream, either.Token);
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await Task.WhenAll(_listeners.Select(listener => listener.Stopped));
        _listeners.ForEach(listener => listener.Dispose());
    }

    private static (string Address, string? Bus, string? Reader) LinkOf(SimulatedReader reader) => reader switch
    {
        { Address: TcpAddress { Port: 0 }, Bus: null } => (reader.Address.Key, null, reader.Name),
        { Address: TcpAddress { Port: 0 } } => (reader.Address.Key, reader.Bus, null),
        _ => (reader.Address.Key, null, null),
    };

    private void Add(SimulatedReader[] readers)
    {
        if (DeviceModels.Find(readers[0].Model) is not { } model)
        {
            Skip(readers, $"there is no simulator for the model {readers[0].Model}");
            return;
        }

        var link = new SimulatedLink(model, readers, Memory);
        foreach (var device in link.Devices)
        {
            _devices.Add(device.Name, device);
        }

        _posts.AddRange(readers.SelectMany(reader => reader.Posts));
        switch (link.Address)
        {
            case TcpAddress { IsLoopback: true } address:
                _listeners.Add(new LinkListener(link, address));
                break;
            case SerialAddress:
                Skip(readers, $"{link.Address} is a serial port; to simulate it, use tcp://127.0.0.1:PORT");
                break;
            default:
                Skip(readers, $"{link.Address} is not a loopback address; to simulate it, use tcp://127.0.0.1:PORT");
                break;
        }
    }

    private void Skip(SimulatedReader[] readers, string reason) =>
        _skipped.AddRange(readers.Select(reader => new SkippedReader(reader.Name, reason)));
}
