using Akka.Event;
using Akka.Hosting;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Actors.Journal;
using FleetManager.Configuration;
using FleetManager.History.Contents;
using FleetManager.History.Imports;
using FleetManager.History.Parts;
using FleetManager.History.Permits;
using FleetManager.History.Projecting;
using FleetManager.History.Quarantines;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Hosting.Commands;
using FleetManager.Hosting.Imports;
using FleetManager.Hosting.Parts;
using FleetManager.Hosting.Permits;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FleetManager.Hosting;

/// <summary>Wires one line: its actors, its journal and its history.</summary>
public static class FleetServices
{
    /// <summary>
    /// The host starts the actor system and the projection. The readers wait for <see cref="Fleet.StartAsync"/>, so
    /// that a program which fails to start takes no device from one that is running.
    /// </summary>
    /// <param name="addActors">For a cluster, which has also added its own parts in place of a lone node's.</param>
    public static IServiceCollection AddFleet(
        this IServiceCollection services,
        FleetPlan plan,
        Database database,
        string systemName = "fleetmanager",
        Action<AkkaConfigurationBuilder, IServiceProvider>? addActors = null)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new Backlog());
        services.TryAddSingleton<StallWatch>();
        services.TryAddSingleton(new Lead(isShared: false));
        services.TryAddSingleton(_ => new RunLog(database.State));
        services.TryAddSingleton(provider => new Fleet(provider.GetRequiredService<ActorRegistry>(), plan));
        services.TryAddSingleton<ICommandDispatcher, CommandDispatcher>();
        return services
            .AddSingleton(database)
            .AddSingleton<Workers>()
            .AddSingleton<CommitSignal>()
            .AddSingleton<Meters>()
            .AddSingleton<JournalGuard>()
            .AddSingleton<Commits>()
            .AddSingleton(provider => provider.GetRequiredService<RunLog>()
                .ResumeClock(database.Journal, provider.GetRequiredService<TimeProvider>()))
            .AddSingleton<Node>()
            .AddSingleton<Projection>()
            .AddHostedService(provider => provider.GetRequiredService<Projection>())
            .AddSingleton<DatabaseWatcher>()
            .AddHostedService(provider => provider.GetRequiredService<DatabaseWatcher>())
            .AddSingleton<HistoryQueries>()
            .AddSingleton<KeyedCommandSearch>()
            .AddSingleton<PartQueries>()
            .AddSingleton<ContentQueries>()
            .AddSingleton<QuarantineQueries>()
            .AddSingleton<RecallQueries>()
            .AddSingleton<Recaller>()
            .AddSingleton<Statements>()
            .AddSingleton<PartRecorder>()
            .AddSingleton<ContainmentRecorder>()
            .AddSingleton<ImportQueries>()
            .AddSingleton<HistoryImporter>()
            .AddSingleton<PermitQueries>()
            .AddSingleton<JournalProbe>()
            .AddSingleton<PermitDesk>()
            .AddSingleton<PermitStations>()
            .AddHostedService(provider => provider.GetRequiredService<PermitStations>())
            .AddHostedService<PackingWatcher>()
            .AddHostedService<AlertWatcher>()
            .AddHostedService<ImportPublisher>()
            .AddHostedService<LabelAnnouncer>()
            .AddSingleton<DiskWatcher>()
            .AddHostedService(provider => provider.GetRequiredService<DiskWatcher>())
            .AddSingleton<NodeHealth>()
            .AddSingleton<HealthCheck>()
            .AddHostedService<HealthLog>()
            .AddAkka(systemName, (akka, provider) =>
            {
                akka.ConfigureLoggers(log => log.ClearLoggers().AddLoggerFactory().LogLevel = LogLevel.WarningLevel)
                    .WithFleet(provider.GetRequiredService<Node>(), database.Journal);
                addActors?.Invoke(akka, provider);
            });
    }

    /// <summary>Seals the journal's old records in the background.</summary>
    /// <param name="after">How old they must be. Null for never.</param>
    public static IServiceCollection AddSealing(this IServiceCollection services, TimeSpan? after) => services
        .AddSingleton(new SealingPlan(after))
        .AddSingleton<SealingService>()
        .AddSingleton<IHealthSource>(provider => provider.GetRequiredService<SealingService>())
        .AddHostedService(provider => provider.GetRequiredService<SealingService>());

    /// <summary>Serves the stations' registers, once <see cref="ModbusServer.Listen"/> has been called.</summary>
    public static IServiceCollection AddModbus(this IServiceCollection services, ModbusSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<ModbusServer>()
        .AddHostedService(provider => provider.GetRequiredService<ModbusServer>());

    /// <summary>Applies the file again whenever it is saved.</summary>
    public static IServiceCollection AddLiveReload(this IServiceCollection services, WatchedFile file) => services
        .AddSingleton(file)
        .AddSingleton<ConfigurationWatcher>()
        .AddSingleton<IHealthSource>(provider => provider.GetRequiredService<ConfigurationWatcher>())
        .AddHostedService(provider => provider.GetRequiredService<ConfigurationWatcher>());
}
