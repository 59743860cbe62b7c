using System.Net;
using FleetManager.Actors;
using FleetManager.Domain;
using FleetManager.Storage;
using Microsoft.Extensions.Configuration;

namespace FleetManager.Configuration;

/// <summary>A configuration without faults, with its defaults filled in.</summary>
/// <param name="Host">The file under the environment, but for its line: sections such as Logging and Kestrel.</param>
/// <param name="Urls">Where the HTTP API listens.</param>
/// <param name="Folder">The absolute path that the file's relative paths start from.</param>
public sealed record FleetSettings(
    FleetPlan Plan, DatabaseAddress Database, IConfiguration Host, IReadOnlyList<string> Urls, string Folder)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>How old the journal's records must be to be sealed. Null for never.</summary>
    public TimeSpan? SealAfter { get; init; }

    /// <summary>The keys to the HTTP API, in the order of the file.</summary>
    public ValueList<ApiKey> Keys { get; init; }

    /// <summary>The addresses of the reverse proxies whose X-Forwarded headers are believed.</summary>
    public ValueList<IPNetwork> Proxies { get; init; }

    /// <summary>The brokers and webhooks that are fed, in the order of the file.</summary>
    public ValueList<OutputPlan> Outputs { get; init; }

    /// <summary>Null unless it is configured.</summary>
    public ModbusSettings? Modbus { get; init; }

    /// <summary>Null for a lone node.</summary>
    public ClusterSettings? Cluster { get; init; }

    /// <summary>What is allowed but unwise, in whole sentences.</summary>
    public ValueList<string> Warnings { get; init; }
}
