using FleetManager.Domain;
using FleetManager.Simulator;

namespace FleetManager.Benchmark;

/// <summary>A program, in a process of its own, that stores what simulated units see.</summary>
internal interface IContender : IAsyncDisposable
{
    IReadOnlyList<SimulatedHead> Heads { get; }

    /// <summary>Returns once a query finds the end of a burst, in which every head saw that tag last.</summary>
    Task UntilQueryableAsync(TagId last, int events);

    Task<int> CountVisitsAsync();

    /// <summary>Lines of text, in which a tag's id appears once its arrival is durable.</summary>
    Task<Stream> OpenStreamAsync(CancellationToken cancel);
}
