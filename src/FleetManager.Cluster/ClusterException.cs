namespace FleetManager.Cluster;

/// <summary>This node cannot be part of the cluster. The message names the cause and the remedy.</summary>
public sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A request could not be passed on to the node that deals with it.</summary>
public sealed class ForwardingException(string message) : Exception(message)
{
    public bool IsTooLarge { get; init; }
}
