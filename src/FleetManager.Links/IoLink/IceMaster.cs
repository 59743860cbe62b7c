using System.Text;
using FleetManager.Domain.IoLink;

namespace FleetManager.Links.IoLink;

/// <summary>A client of the Modbus TCP interface of Pepperl+Fuchs ICE2 and ICE3, and Comtrol masters.</summary>
internal sealed class IceMaster : IMaster
{
    /// <summary>The blocks of port p lie at these offsets from register 1000p, as addresses are sent.</summary>
    private const int RegistersPerPort = 1000;
    private const int InputBlock = -1;
    private const int OutputBlock = 49;
    private const int NameBlock = 564;

    private const int StatusRegisters = 2;
    private const int ImageRegisters = 16;
    private const int NameRegisters = 32;

    private readonly IceMasterAddress _address;
    private readonly ModbusConnection _modbus;
    private readonly IceParameters _parameters;
    private readonly Deadline _deadline;

    public IceMaster(IceMasterAddress address, TimeProvider? time = null)
    {
        (_address, _modbus) = (address, new ModbusConnection(address));
        time ??= TimeProvider.System;
        _parameters = new IceParameters(address, _modbus, time);
        _deadline = new Deadline(address, time);
    }

    [Flags]
    private enum PortStatus : byte
    {
        Running = 0x02,
        Valid = 0x04,
        Fault = 0x08,
    }

    public Task<MasterReply> AskAsync(int port, MasterRequest request, CancellationToken cancel) =>
        _deadline.RunAsync(Deadline.For(request), limited => DispatchAsync(port, request, limited), cancel);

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
        var block = await _modbus.ReadAsync(
            (port * RegistersPerPort) + InputBlock, StatusRegisters + ImageRegisters, cancel);
        if (block.Failed)
        {
            return block.Fault == ModbusFault.IllegalAddress
                ? Verdicts.NoSuchPort(port)
                : IceCodes.Explain(_address, block.Fault, new MasterRequest.ReadInput());
        }

        var status = (PortStatus)block.Bytes[0];
        return !status.HasFlag(PortStatus.Running) ? Verdicts.EmptyPort(port)
            : status.HasFlag(PortStatus.Fault) || !status.HasFlag(PortStatus.Valid) ? Verdicts.InvalidData(port)
            : new MasterReply.Data(block.Bytes[(2 * StatusRegisters)..]);
    }

    private async Task<MasterReply> WriteOutputAsync(
        int port, MasterRequest.WriteOutput write, CancellationToken cancel)
    {
        var block = new byte[2 * ImageRegisters];
        write.Image.CopyTo(block, 0);
        var reply = await _modbus.WriteAsync((port * RegistersPerPort) + OutputBlock, block, cancel);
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
