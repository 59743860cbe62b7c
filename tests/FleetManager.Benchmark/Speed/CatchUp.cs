using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace FleetManager.Benchmark.Speed;

/// <summary>A new output sends a long history from its start, as one does after an outage.</summary>
internal static class CatchUp
{
    private const int Units = 64;
    private const int Events = 500_000;
    private const int Runs = 3;

    public static Command Create()
    {
        var broker = new Option<string>("--broker") { Description = "Also feed this broker: mqtt://127.0.0.1, say." };
        var command = new Command("outputs", "Measures how fast an output catches up.") { broker };
        command.SetAction(arguments => MeasureAsync(arguments.GetValue(broker)));
        return command;
    }

    private static async Task MeasureAsync(string? broker)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var webhook = builder.Build();
        webhook.Run(http => http.Request.Body.CopyToAsync(Stream.Null));
        await webhook.StartAsync();

        await using var line = await MeasuredLine.StartAsync(Units);
        await Burst.MeasureAsync(line, Events);
        var secret = $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}";
        await MeasureAsync(line, "webhook", new { Address = webhook.Urls.Single(), Secret = secret, From = "start" });
        if (broker is not null)
        {
            await MeasureAsync(line, "broker", new { Address = broker, From = "start" });
        }
    }

    private static async Task MeasureAsync(MeasuredLine line, string kind, object output)
    {
        var newest = await line.Api.GetFromJsonAsync<JsonNode>("events?order=desc&limit=1");
        var (last, report) = ((long)newest!["items"]![0]!["position"]!, new Report($"A {kind}"));
        foreach (var name in Enumerable.Range(1, Runs).Select(run => $"{kind}{run}"))
        {
            line.Configure("Outputs", new Dictionary<string, object> { [name] = output });
            await line.UntilAsync("outputs", outputs => outputs is [{ } only] && (string)only["name"]! == name);
            var (clock, delivered) = (Stopwatch.StartNew(), 0L);
            await line.UntilAsync("outputs", outputs =>
            {
                delivered = (long)outputs[0]!["delivered"]!;
                return (long)outputs[0]!["position"]! >= last;
            });
            report.Add("Catching up, events/s", delivered / clock.Elapsed.TotalSeconds);
        }

        report.Print();
    }
}
