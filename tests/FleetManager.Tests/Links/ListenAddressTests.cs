using System.Net;
using System.Net.Sockets;
using FleetManager.Links;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Links;

/// <summary>Most of these listen on a port while it is reserved, which Windows does not allow.</summary>
public sealed class ListenAddressTests : IDisposable
{
    private readonly FreePort _port = FreePort.Reserve();
    private readonly CancellationTokenSource _stop = new();

    private ListenAddress Address => new("127.0.0.1", _port.Address.Port, "127.0.0.1");

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _port.Dispose();
    }

    [Fact]
    public void One_address_has_one_key_however_it_is_spelled() => Assert.Equal(
        "listen://127.0.0.1:34000?from=10.0.0.7", new ListenAddress("localhost", 34000, "::ffff:10.0.0.7").Key);

    [UnixFact]
    public async Task A_call_between_two_attempts_loses_nothing()
    {
        var failure = await Assert.ThrowsAsync<LinkException>(() => Address.OpenAsync(_stop.Token));
        Assert.StartsWith("waiting for 127.0.0.1 to dial in", failure.Message);

        using var device = await DialAsync(says: 7);
        using var wire = await AnswerAsync(Address);
        Assert.Equal(7, await ReadAsync(wire));
    }

    [UnixFact]
    public async Task A_new_call_replaces_the_old_connection()
    {
        var answering = AnswerAsync(Address);
        using var before = await DialAsync(says: 1);
        var old = await answering;
        Assert.Equal(1, await ReadAsync(old));

        using var after = await DialAsync(says: 2);
        Assert.Contains("dialled in anew", (await Assert.ThrowsAsync<LinkException>(() => ReadAsync(old))).Message);
        old.Dispose();
        using var wire = await AnswerAsync(Address);
        Assert.Equal(2, await ReadAsync(wire));
    }

    [UnixFact]
    public async Task Devices_share_a_port_and_a_stranger_is_turned_away()
    {
        var second = AnswerAsync(Address with { From = "127.0.0.2" });
        var third = AnswerAsync(Address with { From = "127.0.0.3" });
        using var stranger = await DialAsync(says: null);
        Assert.Equal(0, await stranger.ReceiveAsync(new byte[1]).WaitAsync(Eventually.Limit));
        var failure = await Assert.ThrowsAsync<LinkException>(
            () => (Address with { From = "127.0.0.4" }).OpenAsync(_stop.Token));
        Assert.Contains("a call from 127.0.0.1 was turned away", failure.Message);

        using var three = await DialAsync(says: 3, from: "127.0.0.3");
        using var two = await DialAsync(says: 2, from: "127.0.0.2");
        using IWire secondWire = await second, thirdWire = await third;
        Assert.Equal((2, 3), (await ReadAsync(secondWire), await ReadAsync(thirdWire)));
    }

    [UnixFact]
    public async Task The_port_is_free_once_its_owner_has_stopped()
    {
        var opening = Address.OpenAsync(_stop.Token);
        await _stop.CancelAsync();
        await Assert.ThrowsAsync<LinkException>(() => opening);
        await Assert.ThrowsAsync<SocketException>(() => DialAsync(says: null));
    }

    [UnixFact]
    public async Task The_port_is_free_soon_after_the_last_attempt()
    {
        await Assert.ThrowsAsync<LinkException>(() => Address.OpenAsync(_stop.Token));
        await Eventually.PassesAsync(() =>
            Assert.ThrowsAsync<SocketException>(async () => (await DialAsync(says: null)).Dispose()));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        _port.Occupy();
        var failure = await Assert.ThrowsAsync<LinkException>(() => Address.OpenAsync(_stop.Token));
        Assert.Contains($"127.0.0.1:{Address.Port}: the port is already in use", failure.Message);
    }

    private static async Task<int> ReadAsync(IWire wire)
    {
        var bytes = new byte[1];
        await wire.ReadAsync(bytes).AsTask().WaitAsync(Eventually.Limit);
        return bytes[0];
    }

    /// <summary>Tries again, as a connection does.</summary>
    private async Task<IWire> AnswerAsync(ListenAddress address)
    {
        for (var attemptsLeft = 20; ; attemptsLeft--)
        {
            try
            {
                return await address.OpenAsync(_stop.Token);
            }
            catch (LinkException) when (attemptsLeft > 0 && !_stop.IsCancellationRequested)
            {
                // Nobody has called yet.
            }
        }
    }

    private async Task<Socket> DialAsync(byte? says, string from = "127.0.0.1")
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
        await socket.ConnectAsync(IPAddress.Loopback, Address.Port);
        if (says is { } value)
        {
            await socket.SendAsync(new[] { value });
        }

        return socket;
    }
}
