using FleetManager.Protocols.Commands;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf.Commands;

/// <summary>Writes runs of one value with the reader's erase (3.4), which sends that value only once.</summary>
internal sealed class ErasePort(Session session, Job job) : BytePort(session, job)
{
    /// <summary>The count, the value and its complement stand where a write has its data.</summary>
    private const byte Parameters = 3;

    protected override Request WriteRequest(int offset, byte[] data) => new(
        SygoleCommand.WriteBytes,
        [.. Address(offset, data.Length, erase: true), Parameters, (byte)data.Length, data[0], (byte)~data[0]]);
}
