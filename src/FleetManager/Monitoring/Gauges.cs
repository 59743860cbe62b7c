using System.Diagnostics.Metrics;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Actors.Readers;
using FleetManager.Hosting;
using FleetManager.Outputs;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using Label = System.Collections.Generic.KeyValuePair<string, object?>;

namespace FleetManager.Monitoring;

/// <summary>
/// The metrics that are read off at each scrape. Labels come only from the configuration, never from what a reader saw,
/// so the number of series is bounded.
/// </summary>
internal sealed class Gauges
{
    private readonly Fleet _fleet;
    private readonly HealthCheck _check;
    private readonly Meter _meter;
    private volatile ReaderStatus[] _readers = [];
    private volatile Health _health = new(HealthStatus.Healthy, [], 0, null, null, null);

    public Gauges(Fleet fleet, HealthCheck check, Node node, Database database, OutputSet outputs)
    {
        (_fleet, _check, _meter) = (fleet, check, node.Meters.Meter);
        AddReaders();
        AddRecording(database);
        AddOutputs(outputs);
        AddProcess();
    }

    /// <summary>Only these get room for a large line, since OpenTelemetry sets it all aside at once.</summary>
    public static bool IsByReader(Instrument instrument) =>
        instrument.Name.Split('.')[1] is "reader" or "channel" or "reconnects" or "bad_frames";

    /// <summary>The actors answer only asynchronously, which a gauge cannot wait for.</summary>
    public async Task RefreshAsync(CancellationToken cancel)
    {
        _health = await _check.CheckAsync(cancel);
        var readers = _fleet.Started.IsCompleted ? _fleet.Plan.Readers : [];
        _readers = await Task.WhenAll(readers.Select(reader => _fleet.GetStatusAsync(reader, cancel)));
    }

    private static Measurement<double> Of(double value, params Label[] labels) => new(value, labels);

    private static Measurement<double> Of(bool isSo, params Label[] labels) => Of(isSo ? 1 : 0, labels);

    private void AddReaders()
    {
        Gauge("fleet.reader.online", null, "1 if an enabled reader answers.", () =>
            from reader in _readers
            where reader.Plan.Enabled
            let isOnline = reader.State == ReaderState.Online
            select Of(isOnline, new("reader", reader.Plan.Name), new("model", reader.Plan.Model.Name)));
        Gauge("fleet.channel.up", null, "1 if a channel can see, and 0 in a gap.", () =>
            ByChannel(channel => channel.IsUp ? 1 : 0));
        Gauge("fleet.channel.tags", null, "Tags at a channel; in a gap, those last known.", () =>
            ByChannel(channel => channel.Tags.Count));
    }

    private void AddRecording(Database database)
    {
        Gauge("fleet.healthy", null, "0 if the program itself cannot record or answer.", () =>
            [Of(_health.Status != HealthStatus.Unhealthy)]);
        Gauge("fleet.problem", null, "1 for each problem that /health lists.", () =>
            _health.Problems.DistinctBy(problem => problem.Code).Select(each => Of(1, new Label("code", each.Code))));
        Gauge("fleet.backlog", null, "Observations that wait in memory for the journal.", () => [Of(_health.Backlog)]);
        Gauge("fleet.history.lag", "s", "The age of the time up to which the history is complete.", () =>
            _health.LagMs is { } lag ? [Of(lag / 1000.0)] : []);
        Gauge("fleet.disk.free", "By", "Free space on the database's disk.", () =>
            database.FreeBytes() is { } free ? [Of(free)] : []);
        Gauge("fleet.disk.time_left", "s", "How long until the database has filled its disk, in whole days.", () =>
            _health.DaysUntilDiskFull is { } days ? [Of(days * TimeSpan.SecondsPerDay)] : []);
        Gauge("fleet.log", "By", "The size of a SQLite file's write-ahead log.", () =>
            from file in (database as SqliteDatabase)?.Files.All ?? []
            select Of(Disk.SizeOf(file.LogPath), new Label("file", file.Schema)));
    }

    private void AddOutputs(OutputSet outputs)
    {
        IEnumerable<Measurement<double>> ByOutput(Func<OutputStatus, double> read) =>
            outputs.Statuses.Select(output => Of(read(output), new Label("output", output.Name)));

        Gauge("fleet.output.online", null, "1 if an output's receiver takes its events.", () =>
            ByOutput(output => output.State == OutputState.Online ? 1 : 0));
        Gauge("fleet.output.lag", "s", "How long an output's oldest undelivered event has waited.", () =>
            ByOutput(output => output.LagMs / 1000.0));
        _meter.CreateObservableCounter(
            "fleet.output.delivered",
            () => ByOutput(output => output.Delivered),
            description: "Events that an output's receiver has acknowledged since the start.");
    }

    private void AddProcess()
    {
        Gauge("fleet.memory", "By", "The program's resident memory.", () => [Of(Environment.WorkingSet)]);
        _meter.CreateObservableCounter(
            "fleet.cpu", () => Environment.CpuUsage.TotalTime.TotalSeconds, "s", "Processor time used.");
    }

    private IEnumerable<Measurement<double>> ByChannel(Func<ChannelStatus, double> read) =>
        from reader in _readers
        from channel in reader.Channels
        select Of(
            read(channel),
            new("reader", reader.Plan.Name),
            new("channel", channel.Plan.Number),
            new("station", channel.Plan.Station ?? ""));

    private void Gauge(string name, string? unit, string help, Func<IEnumerable<Measurement<double>>> read) =>
        _meter.CreateObservableGauge(name, read, unit, help);
}
