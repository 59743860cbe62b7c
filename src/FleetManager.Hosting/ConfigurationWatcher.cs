using FleetManager.Actors.Fleets;
using FleetManager.Configuration;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting;

/// <summary>The file that a line was started from.</summary>
/// <param name="Environment">The variables that override it.</param>
/// <param name="Running">The settings that the program was started with.</param>
public sealed record WatchedFile(string Path, IReadOnlyDictionary<string, string> Environment, FleetSettings Running);

/// <summary>
/// Applies the configuration whenever it is saved. It looks at the file rather than waiting to be told, since editors,
/// links and network shares each defeat the system's notifications in their own way.
/// </summary>
public sealed class ConfigurationWatcher(
    WatchedFile file, Fleet fleet, TimeProvider time, ILogger<ConfigurationWatcher> log)
    : BackgroundService, IHealthSource
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>The sections that the host reads only at its start.</summary>
    private static readonly string[] HostSections = ["Urls", "Kestrel", "Logging"];

    private volatile HealthProblem? _problem;
    private volatile FleetSettings _applied = file.Running;

    /// <summary>Raised with each good file, before its readers are changed.</summary>
    public event Action<FleetSettings>? Reloaded;

    /// <summary>The settings of the start, with all that has been applied since.</summary>
    public FleetSettings InForce => file.Running with
    {
        Plan = _applied.Plan,
        Keys = _applied.Keys,
        Proxies = _applied.Proxies,
        Outputs = _applied.Outputs,
    };

    public IEnumerable<HealthProblem> Problems => _problem is { } problem ? [problem] : [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await fleet.Started.WaitAsync(stoppingToken);
        using var ticks = new PeriodicTimer(Interval, time);

        // The file may have been saved again while the program started, so the first look counts as a change.
        (DateTime, long)? read = null, before = null;
        while (await ticks.WaitForNextTickAsync(stoppingToken))
        {
            // One that is still changing is being written.
            var now = Look();
            if (now == before && now != read)
            {
                read = now;
                Reload(stoppingToken);
            }

            before = now;
        }
    }

    private static IEnumerable<KeyValuePair<string, string?>> ValuesOf(FleetSettings settings, string section) =>
        settings.Host.GetSection(section).AsEnumerable().OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase);

    private (DateTime Written, long Length) Look()
    {
        try
        {
            using var handle = File.OpenHandle(file.Path, share: FileShare.ReadWrite | FileShare.Delete);
            return (File.GetLastWriteTimeUtc(handle), RandomAccess.GetLength(handle));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return default;
        }
    }

    private void Reload(CancellationToken stop)
    {
        var (settings, faults) = ConfigurationFile.Load(file.Path, file.Environment, new SystemAddressLookup());
        if (settings is null)
        {
            var more = faults.Count > 1 ? $" 'fleetmanager check' lists all {faults.Count} faults." : "";
            Report(HealthCode.ConfigurationInvalid, $"The saved configuration has changed nothing. {faults[0]}{more}");
            return;
        }

        var fixedAtStart = HostSections.Where(
            name => !ValuesOf(settings, name).SequenceEqual(ValuesOf(file.Running, name)))
            .Concat(settings.Database == file.Running.Database ? [] : ["Fleet:Database"])
            .Concat(settings.SealAfter == file.Running.SealAfter ? [] : ["Fleet:Database:SealAfterDays"])
            .Concat(settings.Cluster == file.Running.Cluster ? [] : ["Fleet:Cluster"])
            .Concat(settings.Modbus == file.Running.Modbus ? [] : ["Fleet:Modbus"])
            .ToList();

        // Pins are read, and needed, only with that section. So its readers fit only a node that was started alike.
        if ((settings.Cluster is null) != (file.Running.Cluster is null) && settings.Plan != _applied.Plan)
        {
            settings = settings with { Plan = _applied.Plan };
            fixedAtStart.Add("the readers and routes");
        }

        // A large line's plan takes megabytes, so an equal one is not kept twice.
        settings = settings.Plan == _applied.Plan ? settings with { Plan = _applied.Plan } : settings;

        // The file's own check of Urls against Keys says nothing about where we still listen.
        var keepsKeys = settings.Keys.Count == 0 && _applied.Keys.Count > 0
            && fixedAtStart.Intersect(["Urls", "Kestrel"]).Any();
        var before = InForce;
        _applied = keepsKeys ? settings with { Keys = _applied.Keys } : settings;
        Reloaded?.Invoke(_applied);
        if (before.Keys.Count > 0 && InForce.Keys.Count == 0)
        {
            log.LogWarning("The last key has been removed, so every caller on this machine is now an admin");
        }

        if (InForce != before || _problem is not null)
        {
            // The readers wait for the journal. The next save, which may take a key away, must not wait with them.
            var applying = settings.Plan == before.Plan ? Task.CompletedTask : fleet.ApplyAsync(settings.Plan, stop);
            _ = LogAfterAsync(applying);
        }

        _problem = null;
        if (fixedAtStart.Count > 0)
        {
            var waiting = string.Join(", ", keepsKeys ? [.. fixedAtStart, "the removal of all Keys"] : fixedAtStart);
            Report(
                HealthCode.RestartNeeded,
                $"These take effect only after a restart: {waiting}. The rest has been applied.");
        }
    }

    private async Task LogAfterAsync(Task applying)
    {
        await applying;
        log.LogInformation("Applied the saved configuration");
    }

    private void Report(string code, string detail)
    {
        _problem = new HealthProblem(code, HealthStatus.Degraded, detail);
        log.LogWarning("{Detail}", detail);
    }
}
