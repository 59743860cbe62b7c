using System.Net;
using FleetManager.Actors;
using FleetManager.Configuration.Entries;
using FleetManager.Links;
using FleetManager.Links.IoLink;

namespace FleetManager.Configuration;

/// <summary>
/// Finds readers that reach one device by different addresses, such as a name and its IP address, or a serial port and
/// a link to it. As two links they would fight over it. Where they can share one, the later reader takes the earlier
/// one's address.
/// </summary>
/// <param name="lookup">Null to go by the addresses' text alone.</param>
internal sealed class AddressAliases(IAddressLookup? lookup)
{
    private const int HttpsPort = 443;

    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Dictionary<string, ReaderPlan> _firstAtEndpoint = [];
    private readonly Dictionary<(string Endpoint, int? Unit), ReaderPlan> _firstWithUnit = [];
    private readonly Dictionary<(string Device, int? Unit), ReaderPlan> _firstAtDevice = [];
    private readonly List<string> _warnings = [];
    private IReadOnlyDictionary<string, IPAddress[]> _resolved = new Dictionary<string, IPAddress[]>();

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Notes where a reader's address stands, for a fault.</summary>
    public void Admit(ReaderPlan reader, Entry address) => _entries[reader.Name] = address;

    /// <param name="mayShare">False in a cluster, whose nodes need the same links whatever each can resolve.</param>
    public List<ReaderPlan> Unify(List<ReaderPlan> readers, bool mayShare)
    {
        var hosts = readers.Where(reader => reader.Enabled).Select(HostOf).OfType<string>().Distinct().ToList();
        if (lookup is not null && hosts.Count > 1)
        {
            _resolved = lookup.Resolve(hosts.FindAll(host => host != "localhost" && !IPAddress.TryParse(host, out _)));
        }

        return readers.ConvertAll(reader => reader.Enabled ? Unify(reader, mayShare) : reader);
    }

    private static TcpAddress? EndpointOf(ReaderPlan reader) =>
        reader.Address as TcpAddress ?? (reader.Address as TcpMasterAddress)?.Endpoint;

    private static string? HostOf(ReaderPlan reader) =>
        EndpointOf(reader)?.Host ?? (reader.Address as ListenAddress)?.From;

    /// <summary>
    /// Finds an earlier reader that has one of the keys, but another link. Keys that no reader has yet are noted as
    /// this reader's.
    /// </summary>
    private static ReaderPlan? Meet<TKey>(Dictionary<TKey, ReaderPlan> first, IEnumerable<TKey> keys, ReaderPlan reader)
        where TKey : notnull =>
        keys.Where(key => !first.TryAdd(key, reader)).Select(key => first[key]).ToList()
            .Find(other => other.Address.Key != reader.Address.Key);

    private static bool CanShare(ReaderPlan first, ReaderPlan reader) =>
        first.Node == reader.Node && (first.Address, reader.Address) switch
        {
            (TcpMasterAddress master, TcpMasterAddress own) => master.AgreesWith(own),
            (SerialAddress port, SerialAddress own) => first.Model == reader.Model && port.Baud == own.Baud,
            (TcpAddress, TcpAddress) => first.Model == reader.Model,
            _ => false,
        };

    /// <summary>
    /// Only a model's usual port shows that the IP address is the device's own. Another port may be forwarded to any
    /// device.
    /// </summary>
    private static bool IsOnUsualPort(ReaderPlan reader) => reader.Address is ListenAddress
        || EndpointOf(reader)?.Port is { } port
        && (port == HttpsPort || reader.Model.Addresses.Any(kind => kind.DefaultPort == port));

    private static string Name(ReaderPlan reader) => $"'{reader.Name}' at {reader.Address.Key}";

    private ReaderPlan Unify(ReaderPlan reader, bool mayShare)
    {
        var endpoints = EndpointsOf(reader);
        var first = Meet(_firstAtEndpoint, endpoints, reader);
        var twin = Meet(_firstWithUnit, endpoints.Select(endpoint => (endpoint, reader.Unit)), reader);
        var devices = IsOnUsualPort(reader) ? NamesOf(HostOf(reader)!) : [];
        var namesake = Meet(_firstAtDevice, devices.Select(device => (device, reader.Unit)), reader);
        if (twin?.Address.GetType() == reader.Address.GetType())
        {
            _entries[reader.Name].Refuse(
                $"{Name(twin)} and {Name(reader)} are one device",
                reader.Model.Unit is { } unit
                    ? $"Correct the Address, or give each its own {unit.Key}."
                    : "Correct the Address, or list all of the unit's Channels under one reader.");
        }
        else if (first is not null)
        {
            var shares = mayShare && CanShare(first, reader);
            _warnings.Add(
                $"{Name(first)} and {Name(reader)} reach one device, and "
                + (shares ? "share the first address." : "may fight over it.") + " Give both the same Address.");
            return shares ? reader with { Address = first.Address } : reader;
        }
        else if (namesake is not null)
        {
            _warnings.Add(
                $"{Name(namesake)} and {Name(reader)} seem to be one device, by two of its protocols, and would fight "
                + "over it. Keep one of them.");
        }

        return reader;
    }

    private List<string> EndpointsOf(ReaderPlan reader) => reader.Address is SerialAddress serial
        ? [$"{reader.Node}@{lookup?.FollowLinks(serial.Path) ?? serial.Path}"]
        : EndpointOf(reader) is var (host, port)
            ? [.. NamesOf(host).Select(name => $"{name} {port}")]
            : [];

    private IEnumerable<string> NamesOf(string host)
    {
        var ips = IPAddress.TryParse(host, out var literal) ? [literal]
            : host == "localhost" ? [IPAddress.Loopback, IPAddress.IPv6Loopback]
            : _resolved.GetValueOrDefault(host, []);
        return ips.Select(ip => $"{(ip.IsIPv4MappedToIPv6 ? ip.MapToIPv4() : ip)}").Union([host.TrimEnd('.')]);
    }
}
