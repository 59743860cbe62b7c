using FleetManager.Domain.Lines;

namespace FleetManager.Storage.Records;

/// <summary>
/// The writers' names in the journal. None depends on an address, so a reader may move and keep its history.
/// </summary>
public static class PersistenceIds
{
    public const string Line = "line";

    public static string Of(ChannelId channel) => $"{channel.Reader.ToLowerInvariant()}/{channel.Number}";
}
