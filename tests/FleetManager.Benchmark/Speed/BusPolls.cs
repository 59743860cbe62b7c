using System.Diagnostics;
using System.IO.Ports;
using System.Text.Json;

namespace FleetManager.Benchmark.Speed;

/// <summary>How often the readers of a full bus are asked: by us, and by a loop that does nothing else.</summary>
internal static class BusPolls
{
    private const int Readers = 16;
    private const string Measure = "Polls a second";

    public static async Task MeasureAsync(Workload load)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.WriteLine("The bus is left out, since Windows has no pseudo-terminals.");
            return;
        }

        Report ours = new($"A bus of {Readers} readers at {PacedBus.Baud:N0} baud"), bare = new("A bare loop");
        for (var run = 0; run < load.Runs; run++)
        {
            bare.Add(Measure, await LoopAsync(await MeasureOursAsync(load, ours), load.Watching / 3));
        }

        ours.Compare(Measure, bare);
        bare.Print();
        ours.Print();
    }

    /// <returns>One round of its polls.</returns>
    private static async Task<IReadOnlyList<(byte[], int)>> MeasureOursAsync(Workload load, Report report)
    {
        var folder = Directory.CreateTempSubdirectory("fleet-benchmark-");
        try
        {
            await using var bus = new PacedBus(Readers);
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "appsettings.json"), Configuration(bus));
            await using var program = new ProgramProcess(folder.FullName);
            await program.UntilHealthyAsync();
            await program.UntilAsync("visits", visits => visits.Count >= Readers);
            await Task.Delay(load.Settling / 2);

            var (polls, used, clock) = (bus.Polls, program.ProcessorTime, Stopwatch.StartNew());
            await Task.Delay(load.Watching / 3);
            report.Add(Measure, (bus.Polls - polls) / clock.Elapsed.TotalSeconds);
            report.Add("% of a core", 100 * ((program.ProcessorTime - used) / clock.Elapsed));
            return (await program.ListAsync("visits", _ => true)).Count is not Readers and var visits
                ? throw new InvalidOperationException($"{Readers} tags stood on the bus, but {visits} are stored.")
                : bus.LastRound;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<double> LoopAsync(IReadOnlyList<(byte[], int)> round, TimeSpan length)
    {
        await using var bus = new PacedBus(Readers);
        using var port = new SerialPort(bus.Address.Path, PacedBus.Baud) { ReadTimeout = 5000 };
        port.Open();
        var (reply, clock) = (new byte[256], Stopwatch.StartNew());
        while (clock.Elapsed < length)
        {
            foreach (var (request, replyLength) in round)
            {
                port.Write(request, 0, request.Length);
                port.BaseStream.ReadExactly(reply, 0, replyLength);
            }
        }

        return bus.Polls / clock.Elapsed.TotalSeconds;
    }

    private static string Configuration(PacedBus bus) => JsonSerializer.Serialize(new
    {
        Urls = "http://127.0.0.1:0",
        Fleet = new
        {
            Readers = bus.Readers.ToDictionary(reader => reader.Name, reader => new
            {
                reader.Model,
                Address = bus.Address.ToString(),
                BusId = reader.Unit,
                PollMs = 0,
                Station = reader.Name,
            }),
        },
    });
}
