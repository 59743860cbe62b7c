using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace FleetManager.Cluster.Messaging;

/// <summary>
/// Akka's own transport, kept from ending the node. It shuts its actor system down whenever a TLS handshake that it
/// began fails, also because the other node has died meanwhile, so the loss of one node would stop all the others.
/// Here it gets an empty system of its own, whose shutdown does nothing, and a failed handshake is a failed dial.
/// </summary>
internal sealed class TlsTransport : Transport
{
    private readonly ActorSystem _host;
    private readonly Transport _inner;

    public TlsTransport(ActorSystem system, Config config)
    {
        var loggers = system.Settings.Loggers.Select(logger => $"\"{logger}\"");
        var hocon = ConfigurationFactory.ParseString($"""
            akka.loggers = [{string.Join(", ", loggers)}]
            akka.loglevel = {system.Settings.LogLevel}
            akka.stdout-loglevel = off
            akka.log-dead-letters = off
            akka.scheduler.tick-duration = 1s
            akka.coordinated-shutdown.terminate-actor-system = off
            akka.coordinated-shutdown.run-by-actor-system-terminate = off
            akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
            """);

        // The name goes into the node's address, and the setup holds the certificate.
        _host = ActorSystem.Create(system.Name, system.Settings.Setup.And(BootstrapSetup.Create().WithConfig(hocon)));
        _inner = NodeTransport.CreateAkkas(_host, config);
        (System, Config) = (system, config);
    }

    public override string SchemeIdentifier => _inner.SchemeIdentifier;

    public override long MaximumPayloadBytes => _inner.MaximumPayloadBytes;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _inner.Listen();

    public override bool IsResponsibleFor(Address remote) => _inner.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => _inner.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        try
        {
            return await _inner.Shutdown();
        }
        finally
        {
            _ = _host.Terminate();
        }
    }
}
