using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.DistributedData;
using Akka.Event;
using Akka.Hosting;
using Akka.Remote.Hosting;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Cluster.Membership;
using FleetManager.Cluster.Messaging;
using FleetManager.Cluster.Placement;
using FleetManager.Hosting.Commands;
using FleetManager.Hosting.Configuration;
using FleetManager.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetManager.Cluster;

/// <summary>Akka's remoting, cluster, sharding and singleton, and our actors on top of them.</summary>
internal static class ClusterSetup
{
    private const int LargestMessage = 2 * ClusterFleet.LargestRecord;

    private const string Hocon = """
        # Akka warns of every late heartbeat and every failed dial. The roster logs what comes of them.
        akka.loglevel = error

        akka.scheduler.tick-duration = 20ms
        akka.remote.retry-gate-closed-for = 1s
        akka.remote.dot-netty.tcp.connection-timeout = 3s

        akka.cluster {
            # A dead node is unreachable after 2 s, and put out 2 s later. The database fences it, so nothing more
            # need be waited for.
            failure-detector { heartbeat-interval = 250ms, acceptable-heartbeat-pause = 1250ms }
            unreachable-nodes-reaper-interval = 100ms
            split-brain-resolver { active-strategy = keep-majority, stable-after = 2s }
            down-removal-margin = 100ms

            # For the same reason, a network that flaps is no cause to stop every node.
            split-brain-resolver.down-all-when-unstable = off

            gossip-interval = 200ms
            leader-actions-interval = 100ms
            allow-weakly-up-members = off
            singleton.hand-over-retry-interval = 200ms
            singleton.min-number-of-hand-over-retries = 75

            # A node that cannot join starts anew, and so looks again whether the others still live.
            seed-node-timeout = 1s
            retry-unsuccessful-join-after = 2s
            shutdown-after-unsuccessful-join-seed-nodes = 15s
        }

        akka.cluster.sharding {
            # A link lives without messages, and may have to wait out a stalled journal before it can move.
            passivate-idle-entity-after = off
            handoff-timeout = 10m

            retry-interval = 200ms
            rebalance-interval = 500ms
            waiting-for-state-timeout = 1s
            updating-state-timeout = 1s

            # The lead wakes every link that has no owner, so Akka has nothing to keep on disk, or in our journal.
            state-store-mode = ddata
            distributed-data.durable.keys = []
        }
        """;

    public static void Configure(AkkaConfigurationBuilder akka, IServiceProvider services, ClusterSettings settings)
    {
        var (node, view) = (services.GetRequiredService<Node>(), services.GetRequiredService<ClusterView>());
        akka.WithRemoting(RemotingOf(settings))
            .WithClustering(new ClusterOptions { Roles = NodeRoles.Of(settings.Node, node.Runs.Run) })
            .WithCustomSerializer(
                "fleet-messages", MessageSerializer.Types.Values, system => new MessageSerializer(system))
            .AddSetup(WithoutNoise())
            .AddHocon(Hocon, HoconAddMode.Prepend)
            .AddHocon(Refusal.Hocon, HoconAddMode.Prepend)
            .AddHocon(ClusterSharding.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(DistributedData.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(ClusterSingleton.DefaultConfig(), HoconAddMode.Append)
            .WithActors((system, registry) => registry.Register<SeatActor>(StartActors(system, registry, services)))
            .WithSingleton<LeadActor>(
                "lead",
                (_, registry, _) => Props.Create<LeadActor>(
                    node, view, services.GetRequiredService<Lead>(), registry.Get<SeatActor>()),
                createProxyToo: false);
    }

    /// <returns>The shard region.</returns>
    private static IActorRef StartActors(ActorSystem system, IActorRegistry registry, IServiceProvider services)
    {
        T Get<T>()
            where T : notnull => services.GetRequiredService<T>();

        var (view, tenure, readers) = (Get<ClusterView>(), Get<Tenure>(), registry.Get<NodeActor>());
        var roster = system.ActorOf(
            Props.Create<RosterActor>(Get<Node>(), view, tenure, Get<Func<NodeOutputs>>(), readers), RosterActor.Name);
        var share = system.ActorOf(Props.Create<ShareActor>(view, readers, roster), ShareActor.Name);
        system.ActorOf(Props.Create<ReceptionActor>(readers, Get<CommandDesk>(), Get<Progress>()), ReceptionActor.Name);

        // Akka.Hosting's own way to start a region takes no allocation strategy.
        return ClusterSharding.Get(system).Start(
            "links",
            link => Props.Create<SeatActor>(link, tenure, share),
            ClusterShardingSettings.Create(system),
            new LinkShards(),
            new LinkAllocation(view),
            new SeatActor.Vacate());
    }

    /// <summary>Akka calls these errors, but they only accompany the loss of a node, which the roster logs.</summary>
    private static LogFilterSetup WithoutNoise() => new LogFilterBuilder()
        .ExcludeMessageContaining("Disassociated")
        .ExcludeMessageContaining("No response from remote")
        .ExcludeMessageContaining("unable to update a distributed state")
        .Build();

    private static RemoteOptions RemotingOf(ClusterSettings settings) => new()
    {
        PublicHostName = settings.Address.Host,
        PublicPort = settings.Address.Port,
        HostName = (settings.Bind ?? settings.Address).Host,
        Port = (settings.Bind ?? settings.Address).Port,
        MaxFrameSize = LargestMessage,
        EnableSsl = settings.Tls is not null,
        Ssl = settings.Tls is { } tls ? MutualTls(tls) : new SslOptions(),
    };

    /// <summary>A certificate of the nodes' own authority makes a node. The system's are not trusted.</summary>
    private static SslOptions MutualTls(ClusterTls tls)
    {
        var authority = tls.LoadAuthority();
        return new SslOptions
        {
            X509Certificate = tls.LoadCertificate(),
            RequireMutualAuthentication = true,
            SuppressValidation = false,
            CustomValidator = (certificate, _, _, _, _) => certificate is not null && IsFrom(authority, certificate),
        };
    }

    private static bool IsFrom(X509Certificate2Collection authority, X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
