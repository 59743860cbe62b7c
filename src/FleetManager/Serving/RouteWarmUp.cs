namespace FleetManager.Serving;

/// <summary>Builds the routes while the readers come up. The first request would wait half a second for that.</summary>
internal sealed class RouteWarmUp(EndpointDataSource routes, IHostApplicationLifetime lifetime) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStarted.Register(() => Task.Run(() => routes.Endpoints));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
