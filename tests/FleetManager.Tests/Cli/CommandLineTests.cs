using System.Text.Json;
using FleetManager.Cli;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Cli.Invocation;

namespace FleetManager.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_command_is_listed_under_its_own_name()
    {
        var terminal = new Terminal(
            TextWriter.Null, TextWriter.Null, new Dictionary<string, string>(), TimeProvider.System);

        Assert.All(CommandLine.Commands, command => Assert.Equal(command.Name, command.Create(terminal).Name));
    }

    [Theory]
    [InlineData("Commands:")]
    [InlineData("Unknown command 'stauts'. Did you mean 'status'?", "stauts")]
    [InlineData("Unknown option '--form'. Did you mean '--from'?", "visits", "--form", "1h")]
    [InlineData("write --config line.json", "check", "line.json")]
    [InlineData("Put --config after the command", "--config", "line.json", "check")]
    [InlineData("'filling' is one argument too many", "visits", "--station", "Oil", "filling")]
    [InlineData("backup <FILE>", "db")]
    [InlineData("fleetmanager key new --help", "key", "new", "mes")]
    [InlineData("--urls: cannot listen on '5081'", "demo", "--urls", "5081")]
    [InlineData("fleetmanager check --help", "check", "--jsn")]
    [InlineData("--config", "check", "--config")]
    [InlineData("no such file", "check", "--config", "")]
    [InlineData("fleetmanager where --help", "where")]
    [InlineData("not a tag id", "where", "..")]
    [InlineData("'--tga' is not a station", "permit", "--tga")]
    [InlineData("not a deviation's id", "accept", "..", "--reason", "Measured again")]
    [InlineData("'sideways'", "visits", "--order", "sideways")]
    [InlineData("--url: write a URL", "status", "--url", "localhost:5080")]
    [InlineData("is not a time", "visits", "--from", "01/02/2026")]
    [InlineData("is not a time", "visits", "--from", "2026-02-30")]
    [InlineData("does not occur in Europe/Berlin", "visits", "--from", "2026-03-29T02:30")]
    [InlineData("occurs twice in Europe/Berlin", "visits", "--to", "2026-10-25T02:30")]
    public async Task Wrong_usage_exits_with_2_and_writes_only_to_standard_error(string words, params string[] args)
    {
        var (exit, output, error) = await RunAsync(args);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(words, error);
    }

    [Fact]
    public async Task Help_is_a_result()
    {
        var (exit, output, error) = await RunAsync("where", "--help");

        Assert.Equal((0, ""), (exit, error));
        Assert.Contains("--url", output);
    }

    [Fact]
    public async Task Check_prints_the_line_and_creates_nothing()
    {
        var file = Write(Config.WithRoute("""
            'Stations': ['Loading', 'Press'], 'Optional': ['Press'], 'Dwell': { 'Press': { 'MaxSeconds': 1.5 } },
            'MaxTransitSeconds': 90
            """));

        var (exit, output, _) = await RunAsync("check", "--config", file);

        Assert.Equal(0, exit);
        Assert.Contains("press   dte104-ascii  tcp://127.0.0.1:33000  2        Press    200 ms\n", output);
        Assert.Contains("  Loading > Press (optional)\n  Dwell at Press: at most 1.5 s\n", output);
        Assert.Contains("  Transit between stations: at most 90 s\n", output);
        Assert.Equal([file], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public async Task Check_as_JSON_fills_in_defaults_and_applies_the_environment()
    {
        var file = Write(Config.WithReader($"{Config.Sygole}, 'Station': '喷漆'"));

        using var check = new Invocation(["check", "--json", "--config", file], new() { ["Fleet__HoldMs"] = "7" });

        Assert.Equal(0, await check.Exit);
        var reader = JsonElement.Parse(check.Out).GetProperty("readers")[0];
        Assert.Equal(0, reader.GetProperty("settings").GetProperty("busId").GetInt32());
        Assert.Equal(7, reader.GetProperty("channels")[0].GetProperty("holdMs").GetInt32());
        Assert.Contains("喷漆", check.Out);
    }

    [Fact]
    public async Task Check_as_JSON_names_the_time_zone_the_reading_of_ids_and_the_stations_that_pack()
    {
        var file = Write(Config.WithReader($"{Config.Sygole}, 'Station': 'Packing'"));
        Dictionary<string, string> variables = new()
        {
            ["Fleet__TimeZone"] = "Europe/Berlin",
            ["Fleet__DecodeGs1"] = "false",
            ["Fleet__Stations__Packing__Packs__ContainerTags__0"] = "31",
            ["Fleet__Stations__Packing__Packs__Count"] = "12",
        };

        using var check = new Invocation(["check", "--json", "--config", file], variables);

        Assert.Equal((0, ""), (await check.Exit, check.Error));
        var settings = JsonElement.Parse(check.Out);
        Assert.Equal("Europe/Berlin", settings.GetProperty("timeZone").GetString());
        Assert.False(settings.GetProperty("decodeGs1").GetBoolean());
        Assert.Equal(
            """[{"station":"Packing","containerTags":["31"],"count":12}]""",
            JsonSerializer.Serialize(settings.GetProperty("packs")));
    }

    [Fact]
    public async Task A_wrong_configuration_exits_with_2_and_prints_every_fault_harmlessly()
    {
        var file = Write(Config.WithReader(@"'Model': '\u001b[2J', 'Station': 'A'"));

        var (exit, output, error) = await RunAsync("check", "--config", file);

        Assert.Equal((2, ""), (exit, output));
        Assert.Collection(
            error.TrimEnd().Split('\n'),
            line => Assert.Contains(file, line),
            line => Assert.StartsWith(@"  Fleet:Readers:r:Model (line 1): unknown model '\u001B[2J'.", line),
            line => Assert.StartsWith("  Fleet:Readers:r:Address (line 1): this key is missing.", line));
    }

    private string Write(string text)
    {
        File.WriteAllText(_scratch.PathOf("line.json"), text.Replace('\'', '"'));
        return _scratch.PathOf("line.json");
    }
}
