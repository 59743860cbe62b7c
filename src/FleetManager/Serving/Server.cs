using System.Net.Sockets;
using FleetManager.Actors.Fleets;
using FleetManager.Cluster;
using FleetManager.Configuration;
using FleetManager.Hosting;
using FleetManager.Hosting.Permits;
using FleetManager.Http;
using FleetManager.Http.Access;
using FleetManager.Monitoring;
using FleetManager.Outputs;
using FleetManager.Page;
using FleetManager.Storage;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Logging.Console;

namespace FleetManager.Serving;

/// <summary>The program cannot listen where it was told to.</summary>
internal sealed class ListenException(string message, Exception cause) : Exception(message, cause);

/// <summary>A running line with its HTTP interface. Disposing it stops it in good order.</summary>
internal sealed class Server : IAsyncDisposable
{
    /// <summary>
    /// A large import keeps one pool thread encoding and another writing, and the watermark's sync holds a third. The
    /// pool would start with one for each core, and the readers would wait while it grows.
    /// </summary>
    private const int LeastPoolThreads = 5;

    /// <summary>The database, or the place in a cluster that holds it.</summary>
    private readonly IDisposable _storage;
    private readonly WebApplication _app;

    private Server(IDisposable storage, WebApplication app) => (_storage, _app) = (storage, app);

    public IServiceProvider Services => _app.Services;

    /// <summary>Where it listens, with the real port in place of 0.</summary>
    public IReadOnlyList<string> Urls => [.. _app.Urls];

    /// <summary>Whether it has stopped because its cluster went on without it.</summary>
    public bool WasPutOut => _storage is ClusterRun { WasPutOut: true };

    /// <summary>How long its parts have to stop. A node also hands its links over, and leaves its cluster.</summary>
    public static TimeSpan TimeToStop(FleetSettings settings) =>
        TimeSpan.FromSeconds(settings.Cluster is null ? 3.5 : 10);

    /// <summary>Takes the database, then the ports, and only with those in hand the devices.</summary>
    /// <param name="adjust">Runs before the line's own services are added, so that it can supply a clock, say.</param>
    /// <exception cref="StorageException">The database cannot be used.</exception>
    /// <exception cref="ListenException">The port cannot be used.</exception>
    /// <exception cref="ClusterException">The node's name or its address is taken.</exception>
    public static async Task<Server> StartAsync(
        FleetSettings settings, Action<IServiceCollection>? adjust, CancellationToken cancel)
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, LeastPoolThreads), ports);
        IDisposable storage = settings is { Cluster: { } cluster, Database: PostgresAddress shared }
            ? await ClusterRun.EnterAsync(cluster, shared, cancel)
            : Database.Open(settings.Database);
        Server? server = null;
        try
        {
            server = new Server(storage, Build(settings, storage, adjust));
            server.ListenForPlcs(settings);
            await server.ListenAsync(settings, cancel);
            server.StartOutputs(settings);
            await server.Services.GetRequiredService<Fleet>().StartAsync(cancel);
            return server;
        }
        catch
        {
            await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
            storage.Dispose();
            throw;
        }
    }

    /// <summary>Waits until it is told to stop.</summary>
    /// <returns>False if it has stopped by itself instead, on a failure that it has logged.</returns>
    public async Task<bool> RunUntilAsync(CancellationToken stop)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, _app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return stop.IsCancellationRequested;
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _app.DisposeAsync();
        _storage.Dispose();
    }

    private static WebApplication Build(FleetSettings settings, IDisposable storage, Action<IServiceCollection>? adjust)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(Server).Assembly.GetName().Name,
            ContentRootPath = settings.Folder,
        });
        builder.Configuration.AddInMemoryCollection(LogDefaults.Settings).AddConfiguration(settings.Host);
        builder.WebHost.UseKestrel(kestrel => kestrel.Configure(builder.Configuration.GetSection("Kestrel")));
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddConsole(console => console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite)
            .AddConsoleFormatter<PlainLogFormatter, ConsoleFormatterOptions>();
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>().Configure<HostOptions>(host =>
        {
            // A client that is slow to leave must not use up the time that the readers need to drain.
            host.ServicesStopConcurrently = true;
            host.ShutdownTimeout = TimeToStop(settings);
        });

        builder.Services.AddConnectionLimits();
        adjust?.Invoke(builder.Services);
        if (storage is ClusterRun node)
        {
            node.AddFleetTo(builder.Services, settings.Plan, built => built.GetRequiredService<OutputSet>().Report);
        }
        else
        {
            builder.Services.AddFleet(settings.Plan, (Database)storage);
        }

        if (settings.Modbus is { } modbus)
        {
            builder.Services.AddModbus(modbus);
        }

        builder.Services.AddSealing(settings.SealAfter).AddOutputs().AddApi().AddMonitoring();
        var app = builder.Build();
        ApplyAccess(app.Services, settings);
        app.Services.GetService<ConfigurationWatcher>()?.Reloaded += reloaded => ApplyAccess(app.Services, reloaded);
        app.MapApi();
        app.MapMetrics();
        app.MapPage();
        return app;
    }

    private static void ApplyAccess(IServiceProvider services, FleetSettings settings)
    {
        services.GetRequiredService<KeyRing>().Replace(settings.Keys);
        services.GetRequiredService<NamedProxies>().Replace(settings.Proxies);
    }

    private async Task ListenAsync(FleetSettings settings, CancellationToken cancel)
    {
        try
        {
            await _app.StartAsync(cancel);
        }
        catch (Exception e) when (e is IOException or SocketException or InvalidOperationException)
        {
            var cause = e.InnerException is AddressInUseException
                ? "the port is already in use. Stop the program that has it, or choose another port."
                : e.Message;
            throw new ListenException($"Cannot listen on {string.Join(" and ", settings.Urls)}: {cause}", e);
        }
    }

    private void ListenForPlcs(FleetSettings settings)
    {
        try
        {
            Services.GetService<ModbusServer>()?.Listen();
        }
        catch (SocketException e)
        {
            throw new ListenException($"Cannot listen for Modbus on {settings.Modbus!.Address}: {e.Message}", e);
        }
    }

    private void StartOutputs(FleetSettings settings)
    {
        var outputs = Services.GetRequiredService<OutputSet>();
        outputs.Apply(settings.Outputs);
        Services.GetService<ConfigurationWatcher>()?.Reloaded += reloaded => outputs.Apply(reloaded.Outputs);
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to whoever started the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
