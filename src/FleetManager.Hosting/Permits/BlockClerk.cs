using System.Text;
using System.Text.Json;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Events;
using FleetManager.Domain.Permits;
using FleetManager.History.Parts;
using FleetManager.History.Permits;
using FleetManager.Hosting.Parts;

namespace FleetManager.Hosting.Permits;

/// <summary>Keeps a station's registers up to date, and answers its PLC's requests one after another.</summary>
internal sealed class BlockClerk(
    PermitStation station,
    RegisterBlock block,
    Fleet fleet,
    PermitDesk desk,
    PermitQueries permits,
    Statements statements)
{
    private const string Plc = "modbus";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly PermitQuestion _question = new(station, Plc) { IsOnModbus = true };

    public IEnumerable<Task> Start(CancellationToken stop) => [WatchAsync(stop), ServeAsync(stop)];

    private async Task WatchAsync(CancellationToken stop)
    {
        var watch = new StationWatch(_question, new StationEyes(fleet, station.Station), desk);
        using var ticks = new PeriodicTimer(Interval);
        do
        {
            block.Follow(await watch.LookAsync(stop));
        }
        while (await ticks.WaitForNextTickAsync(stop));
    }

    private async Task ServeAsync(CancellationToken stop)
    {
        await foreach (var request in block.Requests.ReadAllAsync(stop))
        {
            try
            {
                await (request.Question == BlockQuestion.MayI ? AskAsync(request, stop) : ReportAsync(request, stop));
            }
            catch (Exception e) when (e is RecordingException or OperationCanceledException)
            {
                block.Conclude(request, BlockAnswer.Refused, RegisterMap.Unavailable);
            }
        }
    }

    private async Task AskAsync(BlockRequest request, CancellationToken stop)
    {
        block.HasLostPermit = true;
        var permit = await desk.AskAsync(_question with { Sequence = request.Sequence }, stop);
        block.HasLostPermit = false;
        var (answer, reason) = permit.Decision.Reasons is [var first, ..]
            ? (BlockAnswer.Refused, (int)first.Code)
            : (BlockAnswer.Allowed, 0);
        block.Conclude(request, answer, reason, permit);
    }

    private async Task ReportAsync(BlockRequest request, CancellationToken stop)
    {
        var values = station.Values.Zip(request.Values).ToDictionary();
        var isStored = request.Question is BlockQuestion.Passed or BlockQuestion.Failed
            && !block.HasLostPermit && values.Values.All(float.IsFinite)
            && await desk.GuardAsync(
                cancel => StoreAsync(request, JsonSerializer.Serialize(values), cancel).WaitAsync(cancel),
                Patience,
                stop);
        block.Conclude(request, isStored ? BlockAnswer.Stored : BlockAnswer.Refused, reason: 0);
    }

    /// <summary>
    /// A permit has one result. That is kept by its key, so a repeat is known on any node and for ever.
    /// </summary>
    private async Task<bool> StoreAsync(BlockRequest request, string values, CancellationToken cancel)
    {
        await statements.AwaitHistoryAsync();
        if (permits.LatestOf(station.Register!.Value) is not (var position, { } visit))
        {
            return false;
        }

        var key = IdempotencyKey.Of(
            $"permit {position}", Encoding.UTF8.GetBytes($"{request.Sequence} {request.Question:D} {values}"));
        if (!block.HasShown(position) && !statements.HasUsed(key)
            && !await MustBeForAsync(permits.DecisionAt(position), request, cancel))
        {
            return false;
        }

        var hasPassed = request.Question == BlockQuestion.Passed;
        try
        {
            await statements.RecordAsync<ResultReported>(
                new Speaker(Plc, key), () => new(permits.ResultOf(visit, hasPassed, values, Plc)));
            return true;
        }
        catch (PartException)
        {
            return false;
        }
    }

    /// <summary>
    /// For a permit that another run, node or block gave. The PLC may have asked about a further part since, while
    /// nothing could be journaled. So its sequence must leave no room for that, or the part must still be there.
    /// </summary>
    /// <exception cref="RecordingException">The station cannot see.</exception>
    private async Task<bool> MustBeForAsync(PermitDecided permit, BlockRequest result, CancellationToken cancel)
    {
        if (permit.Station == station.Station && result.Sequence == (permit.Sequence % ushort.MaxValue) + 1)
        {
            return true;
        }

        var (now, _) = await desk.PreviewAsync(_question, cancel);
        return now.Reasons is [{ Code: PermitCode.Blind } blind, ..]
            ? throw new RecordingException(blind.Text)
            : now.Part?.Visit == permit.Part!.Visit;
    }
}
