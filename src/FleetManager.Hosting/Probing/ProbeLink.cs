using FleetManager.Domain.IoLink;
using FleetManager.Links;
using FleetManager.Links.IoLink;

namespace FleetManager.Hosting.Probing;

/// <summary>A wire or a master, for a caller that does one thing at a time.</summary>
internal sealed class ProbeLink(IWire? wire, IMaster? master) : IDisposable
{
    private readonly byte[] _buffer = new byte[4096];
    private Task<object>? _incoming;

    /// <exception cref="LinkException">It cannot be opened.</exception>
    public static async Task<ProbeLink> OpenAsync(LinkAddress address, CancellationToken cancel) =>
        address is MasterAddress master
            ? new ProbeLink(null, master.CreateClient())
            : new ProbeLink(await ((WireAddress)address).OpenAsync(cancel), null);

    public void Send(ReadOnlySpan<byte> bytes) => wire!.Write(bytes);

    public void Ask(int port, MasterRequest request) => _incoming = AskAsync(port, request);

    /// <returns>Bytes, a master's reply, or null if nothing has come in that time.</returns>
    /// <exception cref="LinkException">The link has broken.</exception>
    public async Task<object?> ReceiveAsync(TimeSpan wait, CancellationToken cancel)
    {
        _incoming ??= wire is null ? null : ReadAsync(wire);
        var waited = Task.Delay(wait, cancel);
        if (_incoming is { } incoming && await Task.WhenAny(incoming, waited) == incoming)
        {
            _incoming = null;
            return await incoming;
        }

        await waited;
        return null;
    }

    public void Dispose()
    {
        wire?.Dispose();
        master?.Dispose();
    }

    private async Task<object> ReadAsync(IWire from) => _buffer[..await from.ReadAsync(_buffer)];

    private async Task<object> AskAsync(int port, MasterRequest request) =>
        await master!.AskAsync(port, request, CancellationToken.None);
}
