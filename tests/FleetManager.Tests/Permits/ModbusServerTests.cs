using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using FleetManager.Hosting.Permits;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Permits.PermitBench;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Permits;

public sealed class ModbusServerTests
{
    private const string Mbpoll = "/usr/bin/mbpoll", Python = "/usr/bin/python3";

    private const string Handshake = """
        import struct, sys, time
        from pymodbus.client import ModbusTcpClient
        plc = ModbusTcpClient("127.0.0.1", port=int(sys.argv[1]))
        def answer(sequence):
            while (seen := plc.read_input_registers(102, count=3, slave=7).registers)[0] != sequence:
                time.sleep(0.01)
            print(*seen[1:], end="; ")
        plc.write_register(187, 0, slave=7)
        plc.write_registers(186, [1, 1], slave=7)
        answer(1)
        plc.write_registers(170, list(struct.unpack(">HH", struct.pack(">f", 0.25))), slave=7)
        plc.readwrite_registers(read_address=100, read_count=5, write_address=186,
            write_registers=[3, 2], values=[3, 2], slave=7)
        answer(2)
        print(plc.write_register(103, 1, slave=7).exception_code, plc.read_coils(100, count=1, slave=7).exception_code)
        """;

    [ProgramFact(Mbpoll, "mbpoll")]
    public async Task Mbpoll_drives_the_whole_handshake()
    {
        await using var bench = await WithPartAtLeakAsync();
        Task<string> Poll(string options, string values = "") =>
            RunAsync(Mbpoll, $"-0 -1 -q -p {bench.Port} {options} 127.0.0.1 {values}".Trim().Split(' '));

        await Poll("-r 187", "0");
        await Poll("-r 186", "1 7");
        await Eventually.PassesAsync(
            async () => Assert.Matches(@"\[102\]:\s+7\s+\[103\]:\s+1\s", await Poll("-r 102 -c 2")));
        await Poll("-r 170 -t 4:float -B", "0.25");
        await Poll("-r 186", "2 8");

        await Eventually.PassesAsync(
            async () => Assert.Matches(@"\[102\]:\s+8\s+\[103\]:\s+3\s", await Poll("-r 102 -c 2")));
        await ExpectResultAsync(bench, passed: true);
    }

    [ProgramFact("/usr/lib/python3/dist-packages/pymodbus/__init__.py", "python3-pymodbus")]
    public async Task So_does_pymodbus()
    {
        await using var bench = await WithPartAtLeakAsync();

        Assert.Equal("1 0; 3 0; 2 1\n", await RunAsync(Python, "-c", Handshake, $"{bench.Port}"));
        await ExpectResultAsync(bench, passed: false);
    }

    [Fact]
    public async Task Garbage_silence_and_too_many_connections_affect_no_PLC()
    {
        await using var bench = await WithPartAtLeakAsync();
        using var plc = bench.Connect();
        var beat = (await plc.ReadAsync(0, 1))[0];
        var strangers = Enumerable.Range(0, 300).Select(_ => new Socket(SocketType.Stream, ProtocolType.Tcp)).ToList();
        foreach (var socket in strangers)
        {
            await socket.ConnectAsync(IPAddress.Loopback, bench.Port);
        }

        await strangers[^1].SendAsync("GET / HTTP/1.1\r\n\r\n"u8.ToArray());
        using var newcomer = bench.Connect();

        Assert.True(await IsClosedAsync(strangers[^1]) && await IsClosedAsync(strangers[0]));
        Assert.Equal((1, 0), await newcomer.AskAsync(request: 1, sequence: 1));
        await Eventually.PassesAsync(async () => Assert.NotEqual(beat, (await plc.ReadAsync(0, 1))[0]));
        Assert.Contains("exception 2", (await Assert.ThrowsAsync<IOException>(() => plc.ReadAsync(99, 2))).Message);
        strangers.ForEach(socket => socket.Dispose());
    }

    [Fact]
    public async Task A_line_whose_journal_is_stalled_says_that_it_cannot_decide_and_takes_no_result()
    {
        await using var bench = await WithPartAtLeakAsync();
        using var plc = bench.Connect();
        var (desk, sequence) = (bench.Line.Get<PermitDesk>(), 0);
        await using (var journal = bench.Line.Files.Journal.Open(pooled: false))
        {
            await using var locking = journal.BeginTransaction(deferred: false);
            await Eventually.PassesAsync(async () => Assert.False(await desk.CanDecideAsync(default)));

            // Each refusal first waits half a second for the journal, so a beat falls due between the two reads.
            await Eventually.PassesAsync(async () =>
            {
                var beat = await plc.ReadAsync(0, 1);
                Assert.Equal((2, 15), await plc.AskAsync(request: 1, ++sequence));
                await bench.Api.ExpectPostAsync("stations/Leak/permit", new { }, "code", "503 storage-unavailable");
                Assert.False(await desk.CanDecideAsync(default));
                Assert.Equal(beat, await plc.ReadAsync(0, 1));
            });
        }

        Assert.Equal((2, 0), await plc.AskAsync(request: 2, ++sequence));
    }

    private static async Task<PermitBench> WithPartAtLeakAsync()
    {
        var bench = new PermitBench();
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press);
        await bench.PlaceAsync(A, Leak);
        return bench;
    }

    private static async Task<bool> IsClosedAsync(Socket socket)
    {
        try
        {
            return await socket.ReceiveAsync(new byte[1]).WaitAsync(Eventually.Limit) == 0;
        }
        catch (SocketException e)
        {
            return e.SocketErrorCode == SocketError.ConnectionReset;
        }
    }

    private static async Task ExpectResultAsync(PermitBench bench, bool passed)
    {
        var result = (await bench.Api.ListAsync("events?type=part.result")).Single();
        Assert.Equal(
            (A.Hex, passed, 0.25), (result.Text("tag"), (bool)result["passed"]!, (double)result["values"]!["rate"]!));
    }

    private static async Task<string> RunAsync(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
            Assert.True(process.ExitCode == 0, await error);
            return await output;
        }
        finally
        {
            process.Kill();
        }
    }

    private sealed class ProgramFactAttribute : FactAttribute
    {
        public ProgramFactAttribute(string file, string package) =>
            Skip = File.Exists(file) ? null : $"It needs Debian's {package}.";
    }
}
