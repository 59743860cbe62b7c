using System.Net.Sockets;
using System.Text;
using FleetManager.Links;
using FleetManager.Simulator;

namespace FleetManager.Tests.Simulator;

/// <summary>A host that sends and reads bare bytes, so that no driver stands between a test and a device.</summary>
internal sealed class RawHost(TcpClient client) : IDisposable
{
    private readonly NetworkStream _output = client.GetStream();
    private readonly BufferedStream _input = new(client.GetStream());

    public static async Task<RawHost> DialAsync(SimulatedPlant plant, string reader)
    {
        var address = (TcpAddress)plant.AddressOf(reader);
        var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync(address.Host, address.Port);
        return new RawHost(client);
    }

    /// <summary>Dials a DTE104 and sets up channel 1 for a head, 3 as an input and 4 as an output.</summary>
    public static async Task<RawHost> ConfigureAsync(SimulatedPlant plant, string reader, string separator = "_")
    {
        var host = await DialAsync(plant, reader);
        await host.AskAsync($"CU_00_00_00_00_00{separator}AS");
        foreach (var mode in new[] { "01_11_0000_004_256", "03_02_0000_000_000", "04_03_0000_000_000" })
        {
            await host.AskAsync($"CI_{mode}_01_01_00".Replace("_", separator == "#" ? "" : separator));
        }

        return host;
    }

    public async Task SendAsync(byte[] bytes) => await _output.WriteAsync(bytes);

    public Task SendLineAsync(string line) => SendAsync(Encoding.Latin1.GetBytes(line + "\r\n"));

    public async Task<string> AskAsync(string line)
    {
        await SendLineAsync(line);
        return await ReadLineAsync();
    }

    public async Task<string> ReadLineAsync()
    {
        var line = "";
        while (!line.EndsWith("\r\n", StringComparison.Ordinal))
        {
            line += (char)(await ReadAsync(1))[0];
        }

        return line[..^2];
    }

    public async Task<byte[]> ReadAsync(int count)
    {
        var bytes = new byte[count];
        await _input.ReadExactlyAsync(bytes).AsTask().WaitAsync(Bench.Patience);
        return bytes;
    }

    /// <summary>Sends a frame, and checks the next bytes that arrive. Both are in hex.</summary>
    public async Task ExchangeAsync(string request, string reply)
    {
        await SendAsync(Convert.FromHexString(request.Replace(" ", "")));
        await ExpectAsync(reply);
    }

    public async Task ExpectAsync(string hex)
    {
        var expected = hex.Replace(" ", "");
        Assert.Equal(expected, Convert.ToHexString(await ReadAsync(expected.Length / 2)));
    }

    /// <summary>Checks that the device hangs up with nothing more to say.</summary>
    public Task ExpectHangUpAsync() => Assert.ThrowsAnyAsync<IOException>(() => ReadAsync(1));

    public void Dispose() => client.Dispose();
}
