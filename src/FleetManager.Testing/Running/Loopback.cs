using FleetManager.Actors;
using FleetManager.Hosting;
using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Simulator;

namespace FleetManager.Testing.Running;

/// <summary>Moves a reader to a free loopback port, so that a plant's own file never reaches its devices.</summary>
internal static class Loopback
{
    private static readonly TcpAddress AnyPort = new("127.0.0.1", 0);

    /// <summary>Readers that shared an address still do.</summary>
    public static SimulatedReader Simulate(ReaderPlan reader) =>
        reader.ToSimulated() with { Address = InPlaceOf(reader.Address), Bus = reader.LinkKey };

    /// <summary>
    /// A unit that would dial in is dialled too. Only TCP's keep-alive shows that such a unit has died, and on loopback
    /// the system answers that for it.
    /// </summary>
    private static LinkAddress InPlaceOf(LinkAddress address) => address switch
    {
        HttpMasterAddress master =>
            master with { Host = AnyPort.Host, Port = AnyPort.Port, Tls = false, Fingerprint = null },
        TcpMasterAddress master => master with { Host = AnyPort.Host, Port = AnyPort.Port },
        _ => AnyPort,
    };
}
