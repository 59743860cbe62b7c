using System.Collections.Frozen;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using FleetManager.Domain;
using FleetManager.Domain.Events;

namespace FleetManager.Actors;

/// <summary>What the actors count as they work. States are not kept here, but asked for when they are wanted.</summary>
public sealed class Meters : IDisposable
{
    private static readonly double[] CommitSeconds =
        [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5];

    private readonly FrozenDictionary<string, StrongBox<long>> _events =
        EventTypes.All.ToFrozenDictionary(type => type, _ => new StrongBox<long>());

    private readonly Histogram<double> _commitTime;
    private readonly Histogram<double> _permitTime;
    private readonly Counter<long> _permits;
    private readonly Counter<long> _reconnects;
    private readonly Counter<long> _badFrames;

    public Meters()
    {
        // A burst has too many events to hand each to a counter with its label.
        Meter.CreateObservableCounter(
            "fleet.events",
            () => _events.Select(count => new Measurement<long>(count.Value.Value, [new("type", count.Key)])),
            description: "Events made durable since the start.");
        _commitTime = Meter.CreateHistogram<double>(
            "fleet.commit.duration",
            "s",
            "From handing a record to the journal until it is synced.",
            advice: new() { HistogramBucketBoundaries = CommitSeconds });
        _permitTime = Meter.CreateHistogram<double>(
            "fleet.permit.duration",
            "s",
            "From asking for a permit until its answer is durable.",
            advice: new() { HistogramBucketBoundaries = CommitSeconds });
        _permits = Meter.CreateCounter<long>(
            "fleet.permits", description: "Permits that were allowed, or refused with that first reason.");
        _reconnects = Meter.CreateCounter<long>(
            "fleet.reconnects", description: "Connections to a reader that ended or failed, and were tried anew.");
        _badFrames = Meter.CreateCounter<long>(
            "fleet.bad_frames", description: "Times that bytes from a reader were discarded as corrupt or stray.");
    }

    public Meter Meter { get; } = new("FleetManager");

    public void Dispose() => Meter.Dispose();

    /// <param name="reason">The code of its first, or 'allowed' or 'unavailable'.</param>
    public void CountPermit(string station, string reason, TimeSpan took)
    {
        _permits.Add(1, new("station", station), new("reason", reason));
        _permitTime.Record(took.TotalSeconds);
    }

    /// <summary>A counter that begins with its first increment would hide that one from a rate.</summary>
    internal void Introduce(string reader)
    {
        _reconnects.Add(0, LabelOf(reader));
        _badFrames.Add(0, LabelOf(reader));
    }

    internal void CountReconnect(string reader) => _reconnects.Add(1, LabelOf(reader));

    internal void CountBadFrame(string reader) => _badFrames.Add(1, LabelOf(reader));

    internal void CountCommit(ValueList<FleetEvent> events, bool isOfLine, TimeSpan took)
    {
        _commitTime.Record(took.TotalSeconds);
        foreach (var stored in events)
        {
            if (EventTypes.IsPublished(stored, isOfLine))
            {
                Interlocked.Increment(ref _events[EventTypes.Of(stored)].Value);
            }
            else if (stored is ImportPagePublished page)
            {
                Interlocked.Add(ref _events[EventTypes.OfImportedVisit].Value, page.Visits);
            }
        }
    }

    private static KeyValuePair<string, object?> LabelOf(string reader) => new("reader", reader);
}
