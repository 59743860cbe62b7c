namespace FleetManager.Actors;

/// <summary>A node's place in a cluster, as far as its readers need to know it.</summary>
public interface IMembership
{
    string NodeName { get; }

    /// <summary>Completes when the database is found to have put this run out, so that it can write no more.</summary>
    Task Evicted { get; }

    /// <summary>Asks the database, where no other node can have taken over unnoticed.</summary>
    /// <returns>True only if this node still owned its readers after the call began.</returns>
    Task<bool> ConfirmAsync();
}
