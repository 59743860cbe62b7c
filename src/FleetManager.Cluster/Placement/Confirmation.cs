using FleetManager.Actors;

namespace FleetManager.Cluster.Placement;

internal static class Confirmation
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Waits out a database that is away.</summary>
    public static async Task UntilConfirmedAsync(this IMembership membership, CancellationToken cancel)
    {
        while (!await membership.ConfirmAsync())
        {
            await Task.Delay(Pause, cancel);
        }
    }
}
