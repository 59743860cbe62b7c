using System.Data.Common;
using FleetManager.Actors.Readers;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage;

namespace FleetManager.Http;

/// <summary>
/// A channel that is down keeps its last known tags. While it starts, or is between nodes, only the history has them.
/// </summary>
internal static class LastKnownTags
{
    public static IEnumerable<ReaderStatus> FillIn(ReaderStatus[] readers, IServiceProvider services)
    {
        var open = new Lazy<ILookup<ChannelId, TagId>>(() => ReadOpenVisits(services)
            .ToLookup(visit => new ChannelId(visit.Reader, visit.Channel), visit => TagId.Parse(visit.Tag)));
        return readers.Select(reader => reader with
        {
            Channels = [.. reader.Channels.Select(channel => Fill(reader.Plan.Name, channel))],
        });

        ChannelStatus Fill(string reader, ChannelStatus channel) => channel is { IsUp: false, Outage: null, Tags: [] }
            ? channel with { Tags = [.. open.Value[new ChannelId(reader, channel.Plan.Number)]] }
            : channel;
    }

    private static List<Visit> ReadOpenVisits(IServiceProvider services)
    {
        try
        {
            var now = new Selection(From: services.GetRequiredService<EventClock>().Read().At);
            return [.. services.GetRequiredService<HistoryQueries>().AllVisits(now).Where(v => v.DepartedAt is null)];
        }
        catch (Exception e) when (e is DbException or StorageException)
        {
            // The readers' states are wanted most when the storage is not well.
            return [];
        }
    }
}
