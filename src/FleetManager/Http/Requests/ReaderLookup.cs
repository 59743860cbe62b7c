using FleetManager.Actors;
using FleetManager.Actors.Fleets;

namespace FleetManager.Http.Requests;

/// <summary>Finds the reader and the channel that a request names, or says what there is instead.</summary>
internal static class ReaderLookup
{
    public static ReaderPlan Find(this Fleet fleet, string name) =>
        fleet.Plan.Readers.FirstOrDefault(plan => plan.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw ApiException.NotFound($"There is no reader '{name}'. /api/v1/readers lists them.");

    public static ChannelPlan FindChannel(this ReaderPlan reader, int number) =>
        reader.Channels.FirstOrDefault(each => each.Number == number) ?? throw ApiException.NotFound(
            $"{reader.Name} has no channel {number} in the configuration. "
            + $"It has: {string.Join(", ", reader.Channels.Select(each => each.Number))}.");
}
