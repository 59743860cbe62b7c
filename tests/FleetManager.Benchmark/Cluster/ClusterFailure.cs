namespace FleetManager.Benchmark.Cluster;

/// <summary>The cluster has done something after which the soak cannot go on.</summary>
internal sealed class ClusterFailure(string message) : Exception(message);
