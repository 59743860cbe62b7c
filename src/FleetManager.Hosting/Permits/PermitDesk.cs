using System.Data.Common;
using System.Diagnostics;
using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Permits;
using FleetManager.History.Parts;
using FleetManager.History.Permits;
using FleetManager.History.Projecting;
using FleetManager.Hosting.Parts;
using FleetManager.Storage;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting.Permits;

/// <summary>A decision that is durable.</summary>
public sealed record Permit(PermitDecided Decision, long Position);

/// <summary>
/// Gives permits. Each rests on what the station's readers see at that moment, and on a history that has all that
/// was durable by then. It is in the journal before it is given.
/// </summary>
public sealed class PermitDesk(
    Fleet fleet,
    Node node,
    Projection projection,
    PermitQueries permits,
    JournalProbe journal,
    Workers workers,
    ILogger<PermitDesk> log)
{
    /// <summary>For a tag that is only just arriving, and for the read of its serial.</summary>
    internal static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    /// <summary>An answer that takes longer may be about a part that has left.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    private volatile Task _recording = Task.CompletedTask;

    /// <summary>How far the history has come.</summary>
    internal long Ordering => projection.Ordering.Value;

    /// <summary>A station with no <c>Permit</c> section has the defaults.</summary>
    /// <exception cref="PartException">The line has none such.</exception>
    public PermitStation StationNamed(string name)
    {
        var plan = fleet.Plan;
        var station = plan.Parts.Renamings.FirstOrDefault(each => each.Former == name)?.Station ?? name;
        return plan.Readers.SelectMany(reader => reader.TagAssignments).Any(at => at.Station == station)
            ? plan.Permits.FirstOrDefault(each => each.Station == station) ?? new PermitStation(station)
            : throw new PartException(
                PartProblem.Unknown,
                $"The line has no station {Wording.Quote(name)}. "
                + Wording.Suggest(name, [.. plan.ToLine().Stations], "station"));
    }

    /// <exception cref="RecordingException">The line cannot decide.</exception>
    public async Task<Permit> AskAsync(PermitQuestion question, CancellationToken cancel)
    {
        var (began, outcome) = (Stopwatch.GetTimestamp(), "unavailable");
        await workers.Permits;
        try
        {
            var permit = await GuardAsync(limit => DecideAsync(question, began, limit), Settling + Patience, cancel);
            outcome = permit.Decision.Reasons is [var first, ..] ? Spelling.Of(first.Code) : "allowed";
            return permit;
        }
        finally
        {
            node.Meters.CountPermit(question.Station.Station, outcome, Stopwatch.GetElapsedTime(began));
        }
    }

    /// <summary>
    /// What a question would be answered now, for a screen. Nothing is journaled, and it takes no permit's thread.
    /// </summary>
    /// <exception cref="RecordingException">The line cannot decide.</exception>
    public async Task<PermitDraft> PreviewAsync(PermitQuestion question, CancellationToken cancel)
    {
        async Task<PermitDraft> LookAsync(CancellationToken limit)
        {
            var (sights, isOverdue) = await new StationEyes(fleet, question.Station.Station).LookAsync(limit);
            var draft = await DraftAsync(question, sights, limit);
            return draft with { IsSettled = draft.IsSettled && !isOverdue };
        }

        return await CanDecideAsync(cancel)
            ? await GuardAsync(LookAsync, Patience, cancel)
            : throw Unavailable("the journal or the history is not ready");
    }

    /// <summary>As far as that can be told without trying.</summary>
    internal async Task<bool> CanDecideAsync(CancellationToken cancel)
    {
        try
        {
            return fleet.Started.IsCompleted && projection.Status is { IsComplete: true, Error: null }
                && _recording.IsCompleted && node.Commits.Fault is null
                && (node.Commits.Silence < Settling || await journal.IsWritableAsync(cancel))
                && await GuardAsync(fleet.GetNodeStatusAsync, Patience, cancel) is var status
                && !(status.JournalWait > Patience);
        }
        catch (RecordingException)
        {
            return false;
        }
    }

    /// <summary>What it would answer. Nothing is journaled.</summary>
    internal async Task<PermitDraft> DraftAsync(
        PermitQuestion question, ValueList<ChannelSight> sights, CancellationToken cancel) =>
        fleet.Started.IsCompleted && await projection.CatchUpAsync(Patience, cancel)
            ? permits.Decide(question, sights)
            : throw Unavailable("the history is behind the journal");

    /// <summary>Turns every way in which the line can fail to answer into one.</summary>
    /// <exception cref="RecordingException">It has.</exception>
    internal async Task<T> GuardAsync<T>(
        Func<CancellationToken, Task<T>> work, TimeSpan patience, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        try
        {
            return await work(limit.Token);
        }
        catch (Exception e) when (e is not RecordingException && !cancel.IsCancellationRequested)
        {
            var isLate = e is OperationCanceledException or TimeoutException or AskTimeoutException;
            if (!isLate && e is not (StorageException or DbException or PartException))
            {
                log.LogWarning("A permit cannot be decided: {Error}", e.Message);
            }

            throw Unavailable(
                isLate ? "the journal or a reader's node does not answer in time" : e.Message.TrimEnd('.'));
        }
    }

    private static RecordingException Unavailable(string why) => new($"The line cannot decide: {why}. See /health.");

    private async Task<Permit> DecideAsync(PermitQuestion question, long began, CancellationToken cancel)
    {
        var eyes = new StationEyes(fleet, question.Station.Station);
        for (; ; await Task.Delay(Interval, cancel))
        {
            var (sights, isOverdue) = await eyes.LookAsync(cancel);
            var (decision, isSettled) = await DraftAsync(question, sights, cancel);
            if ((isSettled && !isOverdue) || Stopwatch.GetElapsedTime(began) >= Settling)
            {
                var before = projection.Ordering.Value;
                await RecordAsync(decision, cancel);
                return new Permit(decision, permits.PositionOf(decision, after: before));
            }
        }
    }

    private async Task RecordAsync(PermitDecided decision, CancellationToken cancel)
    {
        var recording = fleet.RecordAsync([decision]);
        try
        {
            if (!await recording.WaitAsync(Patience, cancel))
            {
                throw Unavailable("too much waits for the journal");
            }
        }
        finally
        {
            _recording = recording.IsCompleted ? _recording : recording;
        }
    }
}
