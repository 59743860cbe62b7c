using System.Data.Common;
using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting.Parts;

/// <summary>
/// Journals the changes of label that the rules have made, as a <see cref="DueWatcher"/> would. It only ever
/// asks a history that holds all the line's own events, so it may be stopped at any point and makes each known once.
/// </summary>
internal sealed class LabelAnnouncer(
    Fleet fleet, Node node, Lead lead, Projection projection, PartQueries parts, ILogger<LabelAnnouncer> log)
    : BackgroundService
{
    private const int LargestBatch = 4096;

    /// <summary>On a busy line, this lets many changes share a look at the history and a commit.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private string? _error;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Task.WhenAll(lead.Begun, fleet.Started).WaitAsync(stoppingToken);
        while (true)
        {
            var seen = projection.Ordering.Value;
            if (await TryAnnounceAsync(stoppingToken))
            {
                await projection.Ordering.Beyond(seen).WaitAsync(stoppingToken);
            }

            // A line with no serials may still have changes left from when it had them.
            await Task.Delay(fleet.Plan.Parts.HasSerials && _error is null ? Rest : RetryDelay, stoppingToken);
        }
    }

    /// <returns>False if there may be more to do although the history does not move.</returns>
    private async Task<bool> TryAnnounceAsync(CancellationToken stop)
    {
        try
        {
            var isDone = projection.Status.IsComplete && (!parts.HasNotices() || await AnnounceAsync(stop));
            _error = null;
            return isDone;
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            if (e.Message != _error)
            {
                _error = e.Message;
                var unexpected = e is StorageException or DbException or AskTimeoutException ? null : e;
                log.LogWarning(unexpected, "Changes of label are held up, and will follow later: {Error}", _error);
            }

            return false;
        }
    }

    private async Task<bool> AnnounceAsync(CancellationToken stop)
    {
        var mark = await fleet.FlushAsync(stop);

        // A write whose acknowledgement was lost has not been counted, and the history must have that one too.
        node.Commits.AssumeOne();
        return await projection.CatchUpAsync(Patience, stop)
            && (parts.Notices(LargestBatch) is not [_, ..] notices || await fleet.AnnounceAsync(notices, mark, stop));
    }
}
