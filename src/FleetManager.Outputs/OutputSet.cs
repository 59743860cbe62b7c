using System.Data.Common;
using FleetManager.Cluster;
using FleetManager.Cluster.Membership;
using FleetManager.Configuration;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Hosting;
using FleetManager.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Outputs;

/// <summary>Runs the configured outputs, each by itself, and keeps their positions. Only the lead does.</summary>
/// <param name="cluster">Null on a lone node.</param>
public sealed class OutputSet(
    Database database,
    Lead lead,
    HistoryQueries history,
    Projection projection,
    EventClock clock,
    TimeProvider time,
    Workers workers,
    ILogger<OutputSet> log,
    ClusterStatus? cluster = null) : BackgroundService, IHealthSource
{
    /// <summary>A commit for each acknowledgement would take the disk from the journal.</summary>
    private static readonly TimeSpan SaveInterval = TimeSpan.FromMilliseconds(250);

    private readonly Lock _lock = new();
    private volatile IReadOnlyList<Output> _outputs = [];
    private volatile string? _storageError;
    private volatile NodeOutputs _configured = new([], []);
    private ValueList<OutputPlan>? _wanted;
    private Task _leaving = Task.CompletedTask;
    private bool _isStopping;

    /// <summary>In the order of the configuration. It touches no database.</summary>
    public IReadOnlyList<OutputStatus> Statuses => [.. _outputs.Select(output => output.Ledger.Status)];

    /// <summary>The same, on whichever node they run.</summary>
    public IReadOnlyList<OutputStatus> InFleet => cluster?.OutputsElsewhere ?? Statuses;

    public NodeOutputs Report => _configured with { Running = [.. Statuses] };

    public IEnumerable<HealthProblem> Problems =>
        InFleet.Where(status => status.Error is not null)
            .Select(status => $"{status.Name}: {status.Error}")
            .Concat(_storageError is { } error ? [$"Their positions cannot be stored: {error}"] : [])
            .ToList() is [_, ..] faults
            ? [new(
                HealthCode.OutputsFailing, HealthStatus.Degraded, $"Outputs are failing. {string.Join(" | ", faults)}")]
            : [];

    /// <summary>Read on first use, since another node may have moved them until then.</summary>
    private OutputPositions Positions => field ??= new(database.State);

    /// <summary>
    /// Call it before the line journals the same start or reload, so that a new output gets those events too. Only the
    /// outputs that differ are restarted.
    /// </summary>
    public void Apply(ValueList<OutputPlan> plans)
    {
        lock (_lock)
        {
            _wanted = plans;
            _configured = new([.. plans.Select(plan => OutputPositions.KeyOf(plan.Name))], []);
            Settle();
        }
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        lead.Beginning += Settle;
        return base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            _isStopping = true;
        }

        await base.StopAsync(cancellationToken);
        await Task.WhenAll([_leaving, .. _outputs.Select(output => output.StopAsync())]).WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Settle();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var ticks = new PeriodicTimer(SaveInterval, time);
        while (await ticks.WaitForNextTickAsync(stoppingToken))
        {
            await workers.Outputs;
            Settle();
        }
    }

    /// <summary>Runs what is wanted, and stores the positions. What fails is tried again at the next tick.</summary>
    private void Settle()
    {
        lock (_lock)
        {
            if (_wanted is not { } wanted || !lead.HasBegun)
            {
                return;
            }

            try
            {
                if (!_isStopping && !wanted.SequenceEqual(_outputs.Select(output => output.Plan)))
                {
                    Rearrange(wanted);
                }

                Save();
                _storageError = null;
            }
            catch (Exception e) when (e is DbException or StorageException)
            {
                if (Interlocked.Exchange(ref _storageError, e.Message) is null)
                {
                    log.LogWarning("The outputs' positions cannot be stored: {Error}", e.Message);
                }
            }
        }
    }

    private void Rearrange(ValueList<OutputPlan> wanted)
    {
        using var journal = new JournalReader(database.Journal);
        var (identity, start) = (journal.Identity, StartingPoint.In(journal));
        var former = _outputs.ToDictionary(output => output.Key);
        _outputs = [.. wanted.Select(plan =>
        {
            var output = former.Remove(OutputPositions.KeyOf(plan.Name), out var running) ? running : Add(plan, start);
            output.Run(plan, (ledger, stop) => DeliverAsync(plan, identity, ledger, stop));
            return output;
        })];
        _leaving = Task.WhenAll([_leaving, .. former.Values.Select(output => output.StopAsync())]);
    }

    private Output Add(OutputPlan plan, StartingPoint start)
    {
        var key = OutputPositions.KeyOf(plan.Name);
        var isKnown = Positions.Stored.TryGetValue(key, out var stored);
        var position = isKnown ? Math.Min(stored, start.End) : plan.FromStart ? 0 : start.OfNewOutput;
        if (!isKnown)
        {
            log.LogInformation("Output {Output} is new, and begins after position {Position}", plan.Name, position);
        }
        else if (position < stored)
        {
            log.LogWarning(
                "Output {Output} was at position {Position}, beyond the end of this journal, and goes on from that end",
                plan.Name,
                stored);
        }

        return new Output(key, new OutputLedger(plan, position, clock, log));
    }

    private async Task DeliverAsync(
        OutputPlan plan, string journalIdentity, OutputLedger ledger, CancellationToken stop)
    {
        await workers.Outputs;
        await using var sink = OutputSinks.ByKind[plan.Address.Kind](plan, journalIdentity, time);
        var cursor = new OutputCursor(history, projection, plan.Types, ledger);
        await new DeliveryLoop(cursor, sink, ledger, time).RunAsync(stop);
    }

    private void Save()
    {
        var before = Positions.Stored;
        Positions.Replace(_outputs.ToDictionary(output => output.Key, output => output.Ledger.Status.Position));
        foreach (var (name, position) in before.Where(stored => !Positions.Stored.ContainsKey(stored.Key)))
        {
            log.LogInformation("Output {Output} is removed and forgotten, at position {Position}", name, position);
        }
    }
}
