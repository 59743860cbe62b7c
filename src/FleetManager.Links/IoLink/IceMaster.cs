using System.Collections.Concurrent;
using System.Text;
using FleetManager.Domain.IoLink;
using FleetManager.Links.Modbus;

namespace FleetManager.Links.IoLink;

/// <summary>A client of the Modbus TCP interface of Pepperl+Fuchs ICE2 and ICE3, and Comtrol masters.</summary>
internal sealed class IceMaster : IMasterClient
{
    /// <summary>
    /// The blocks of port p lie at these offsets from register 1000p, as addresses are sent. One register below the
    /// input and the output block begin others, which run on through the following ports.
    /// </summary>
    private const int RegistersPerPort = 1000;
    private const int InputBlock = 0;
    private const int OutputBlock = 50;
    private const int NameBlock = 564;

    private const int StatusRegisters = 2;
    private const int ImageRegisters = 16;
    private const int NameRegisters = 32;

    /// <summary>The master gives a head 20 s to answer an ISDU.</summary>
    private static readonly TimeSpan ParameterDeadline = TimeSpan.FromSeconds(25);

    private readonly IceMasterAddress _address;
    private readonly ModbusConnection _modbus;
    private readonly IceParameters _parameters;
    private readonly Deadline _deadline;

    public IceMaster(IceMasterAddress address, Reconnects reconnects, TimeProvider time)
    {
        (_address, _modbus) = (address, new ModbusConnection(address, reconnects));
        _parameters = new IceParameters(address, _modbus, Facts, time);
        _deadline = new Deadline(address, time);
    }

    [Flags]
    private enum PortStatus : byte
    {
        Running = 0x02,
        Valid = 0x04,
        Fault = 0x08,
    }

    public ConcurrentDictionary<string, string> Facts { get; } = [];

    /// <summary>A parameter is a series of short exchanges, and other requests fit between them.</summary>
    public TimeSpan ParameterWait => TimeSpan.FromMilliseconds(10);

    public Task<MasterReply> AskAsync(int port, MasterRequest request, CancellationToken cancel) => _deadline.RunAsync(
        request.IsParameter() ? ParameterDeadline : Deadline.Usual,
        limited => DispatchAsync(port, request, limited),
        cancel);

    public async Task<byte[]?> ReadOutputAsync(int port, CancellationToken cancel)
    {
        // To break off an exchange would close the only connection, so it runs to its end if the caller gives up.
        var reading = _deadline.RunAsync(
            Deadline.Usual,
            limited => _modbus.ReadAsync((port * RegistersPerPort) + OutputBlock, ImageRegisters, limited),
            CancellationToken.None);
        var block = await reading.WaitAsync(cancel);
        return block.Failed ? null : block.Bytes;
    }

    public void PrepareWrite() => _modbus.PrepareWrite();

    public void Dispose()
    {
        _deadline.Dispose();
        _modbus.Dispose();
    }

    private async Task<MasterReply> DispatchAsync(int port, MasterRequest request, CancellationToken cancel)
    {
        if (request is MasterRequest.WriteOutput write)
        {
            return await WriteOutputAsync(port, write, cancel);
        }

        // Only the input block says whether a head is there.
        var input = await ReadInputAsync(port, cancel);
        return request is MasterRequest.ReadInput || input is MasterReply.NoDevice or MasterReply.Refused ? input
            : request is MasterRequest.Identify ? await IdentifyAsync(port, cancel)
            : await _parameters.AskAsync(port * RegistersPerPort, request, cancel);
    }

    private async Task<MasterReply> ReadInputAsync(int port, CancellationToken cancel)
    {
        var first = (port * RegistersPerPort) + InputBlock;
        var block = await _modbus.ReadAsync(first, StatusRegisters + ImageRegisters, cancel);
        if (block.Failed)
        {
            // A block that is set too short is refused as a missing one is, but its status can be read.
            return block.Fault == ModbusFault.IllegalAddress && (await _modbus.ReadAsync(first, 1, cancel)).Failed
                ? MasterTroubles.NoSuchPort(port)
                : IceCodes.Explain(_address, block.Fault, new MasterRequest.ReadInput());
        }

        var status = (PortStatus)block.Bytes[0];
        return !status.HasFlag(PortStatus.Running) ? MasterTroubles.EmptyPort(port)
            : status.HasFlag(PortStatus.Fault) || !status.HasFlag(PortStatus.Valid) ? MasterTroubles.InvalidData(port)
            : new MasterReply.Data(block.Bytes[(2 * StatusRegisters)..]);
    }

    private async Task<MasterReply> WriteOutputAsync(
        int port, MasterRequest.WriteOutput write, CancellationToken cancel)
    {
        var block = new byte[2 * ImageRegisters];
        write.Image.CopyTo(block, 0);
        var reply = await _modbus.WriteAsync((port * RegistersPerPort) + OutputBlock, block, write, cancel);
        return !reply.Failed ? new MasterReply.Done()
            : await ReadInputAsync(port, cancel) is MasterReply.NoDevice gone ? gone
            : IceCodes.Explain(_address, reply.Fault, write);
    }

    /// <summary>No registers are known to hold the vendor's and the device's id.</summary>
    private async Task<MasterReply> IdentifyAsync(int port, CancellationToken cancel)
    {
        var block = await _modbus.ReadAsync((port * RegistersPerPort) + NameBlock, NameRegisters, cancel);
        var name = Encoding.UTF8.GetString(block.Bytes).Split('\0')[0].Trim();
        return new MasterReply.Identity(VendorId: null, DeviceId: null, name.Length > 0 ? name : null);
    }
}
