using Akka;
using Akka.Actor;
using Akka.Hosting;
using FleetManager.Actors.Fleets;
using FleetManager.Actors.Journal;
using FleetManager.Actors.Readers;
using FleetManager.Storage.Sql;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors;

public static class FleetSetup
{
    /// <summary>
    /// If the journal takes longer to drain, the watermark already marks what the next run must not trust.
    /// </summary>
    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(2.5);

    private const string Hocon = """
        akka.stdout-loglevel = off
        akka.log-dead-letters = off
        akka.log-dead-letters-during-shutdown = off

        # Each tick wakes a thread, and the default of 10 ms costs more than 500 quiet readers. Only back-off needs it.
        akka.scheduler.tick-duration = 100ms

        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.coordinated-shutdown.phases.actor-system-terminate.timeout = 1s
        """;

    /// <summary>Adds the journal and the root actors, which wait for <see cref="Fleet.StartAsync"/>.</summary>
    public static AkkaConfigurationBuilder WithFleet(
        this AkkaConfigurationBuilder akka, Node node, Store journal) =>
        akka.AddHocon(Hocon, HoconAddMode.Prepend)
            .AddHocon(SmallMailbox.Hocon, HoconAddMode.Prepend)
            .WithJournal(journal)
            .WithActors((system, registry) =>
            {
                // The scheduler starts on first use, and stalls for seconds if many pool threads get there at once.
                system.Scheduler.Advanced.ScheduleOnce(TimeSpan.FromMilliseconds(1), () => { });

                var readers = system.ActorOf(Props.Create<NodeActor>(node), "node");
                registry.Register<NodeActor>(readers);
                if (node.Membership is null)
                {
                    registry.Register<FleetActor>(system.ActorOf(Props.Create<FleetActor>(node, readers), "fleet"));
                }

                CoordinatedShutdown.Get(system).AddTask(
                    CoordinatedShutdown.PhaseBeforeServiceUnbind,
                    "drain-node",
                    () => DrainAsync(readers, node.Membership?.Evicted, node.Log));
            });

    /// <param name="evicted">Ends the wait, since the journal then takes nothing more from this node.</param>
    internal static async Task<Done> DrainAsync(IActorRef readers, Task? evicted, ILogger log)
    {
        var drained = readers.Ask<Done>(Drain.ToStop, DrainTimeout);
        await Task.WhenAny(drained, evicted ?? drained);
        if (drained.IsFaulted)
        {
            log.LogWarning("Stopping before the journal has caught up; the next start records the rest as a gap");
        }

        return Done.Instance;
    }
}
