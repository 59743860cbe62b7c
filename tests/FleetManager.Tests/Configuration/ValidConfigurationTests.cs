using FleetManager.Domain.Lines;
using FleetManager.Protocols.Dte104;
using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

public class ValidConfigurationTests
{
    [Fact]
    public void What_is_left_out_or_null_has_its_default()
    {
        var settings = Valid(Fleet($"'Name': null, 'Routes': null, {Readers}"));

        Assert.Equal("fleet", settings.Plan.Name);
        Assert.Equal(["http://127.0.0.1:5080"], settings.Urls);
        Assert.Equal(Path.Combine(Folder, "data", "fleet.db"), settings.Database.ToString());
        Assert.True(settings.Plan.Readers[0].Enabled);
        Assert.Equal(TimeSpan.FromMilliseconds(200), settings.Plan.Readers[0].Channels[0].Hold);
    }

    [Fact]
    public void Comments_trailing_commas_any_case_and_quoted_values_are_read()
    {
        var reader = Valid("""
            { /* a */ 'fleet': { 'READERS': { 'Paint': { // b
              'model': 'Sygole-HF', 'address': 'TCP://Bus', 'busid': '7', 'enabled': 'False', 'station': 10,
              'holdms': 5.0,
            }, }, }, }
            """).Plan.Readers[0];

        Assert.Equal(("Paint", "sygole-hf", 7, false), (reader.Name, reader.Model.Name, reader.Unit, reader.Enabled));
        Assert.Equal(new(1, "10", TimeSpan.FromMilliseconds(5)), reader.Channels[0]);
    }

    [Fact]
    public void Readers_and_routes_keep_the_order_of_the_file_and_channels_rise()
    {
        var plan = Valid(Fleet($$"""
            'Readers': {
              'z': { {{Dte}}, 'Channels': { '4': { 'Station': 'D' }, '02': { 'Station': 'B' } } },
              '10': { {{Sygole}}, 'Station': 'A' }, '2': { {{Sygole}}, 'BusId': 1, 'Station': 'A' } },
            'Routes': { 'y': { 'Stations': ['D', 'A'] }, 'x': { 'Stations': ['B'] } }
            """)).Plan;

        Assert.Equal(["z", "10", "2"], plan.Readers.Select(reader => reader.Name));
        Assert.Equal([2, 4], plan.Readers[0].Channels.Select(channel => channel.Number));
        Assert.Equal(["y", "x"], plan.Routes.Select(route => route.Name));
    }

    [Fact]
    public void The_nearest_hold_wins()
    {
        var plan = Valid(Fleet($$"""
            'HoldMs': 10, 'Readers': {
              'a': { {{Dte}}, 'HoldMs': 20,
                     'Channels': { '1': { 'Station': 'A' }, '2': { 'Station': 'A', 'HoldMs': 0 } } },
              'b': { {{Sygole}}, 'Station': 'B' } }
            """)).Plan;

        Assert.Equal([20, 0, 10], plan.Readers.SelectMany(r => r.Channels).Select(c => c.Hold.TotalMilliseconds));
    }

    [Fact]
    public void A_station_with_channel_settings_beside_it_is_short_for_channel_1()
    {
        var brief = Valid(WithReader($"{Dte}, 'Station': 'A', 'BlockCount': 28, 'BlockSize': 8")).Plan;
        var full = WithReader($"{Dte}, 'Channels': {{ '1': {{ 'BlockSize': 8, 'BlockCount': 28, 'Station': 'A' }} }}");

        Assert.Equal(Valid(full).Plan, brief);
        Assert.Equal(28, brief.Readers[0].Channels[0].Settings[Dte104Settings.BlockCount]);
    }

    [Fact]
    public void A_route_has_its_loop_optional_stations_tags_and_dwell()
    {
        var route = Valid(WithRoute("""
            'Stations': ['Loading', 'Press', 'Paint'], 'Loop': true, 'Optional': ['Press'], 'Tags': ['0xe0:04', 300],
            'Dwell': { 'paint': { 'MinSeconds': 2.5, 'MaxSeconds': '600' }, 'Press': { 'MaxSeconds': 1 } },
            'MaxTransitSeconds': 0.5
            """)).Plan.Routes[0];

        var expected = new Route("main", ["Loading", "Press", "Paint"])
        {
            Loop = true,
            Optional = ["Press"],
            TagPrefixes = ["E004", "300"],
            MaxTransit = TimeSpan.FromSeconds(0.5),
            Dwell =
            [
                new("Paint", TimeSpan.FromSeconds(2.5), TimeSpan.FromMinutes(10)),
                new("Press", null, TimeSpan.FromSeconds(1)),
            ],
        };
        Assert.Equal(expected, route);
    }

    [Theory]
    [InlineData("喷漆 1:左", "喷漆 1:左")]
    [InlineData("[red]a__b[/]", "[red]a__b[/]")]
    [InlineData("Pru\u0308fung", "Pr\u00FCfung")]
    public void A_station_is_any_text_in_its_composed_form(string written, string expected)
    {
        var plan = Valid(Fleet($$"""
            'Readers': { 'प्रेस_1': { {{Dte}}, 'Station': '{{written}}' } },
            'Routes': { 'main': { 'Stations': ['{{expected}}'], 'Dwell': { '{{written}}': { 'MinSeconds': 1 } } } }
            """)).Plan;

        Assert.Equal(expected, plan.Readers[0].Channels[0].Station);
        Assert.Equal(expected, plan.Routes[0].Dwell[0].Station);
    }

    [Theory]
    [InlineData("tcp://Bus-1.plant/", "tcp://bus-1.plant:3001")]
    [InlineData(" tcp://127.0.0.1:4001 ", "tcp://127.0.0.1:4001")]
    [InlineData("tcp://[0:0::1]", "tcp://[::1]:3001")]
    [InlineData("serial:com3", "serial:COM3?baud=115200")]
    [InlineData(@"serial:\\\\.\\COM12", "serial:COM12?baud=115200")]
    [InlineData("serial:///dev/ttyUSB0?Baud=9600", "serial:/dev/ttyUSB0?baud=9600")]
    [InlineData("serial:/dev/serial/by-path/pci-0:1.0", "serial:/dev/serial/by-path/pci-0:1.0?baud=115200")]
    public void An_address_gets_its_standard_spelling(string written, string expected)
    {
        var settings = Valid(WithReader($"'Model': 'sygole-hf', 'Address': '{written}', 'Station': 'A'"));

        Assert.Equal(expected, settings.Plan.Readers[0].Address.ToString());
    }

    [Fact]
    public void The_environment_changes_keys_and_adds_readers_and_list_items()
    {
        var plan = Valid(
            WithRoute("'Stations': ['Loading', 'Press']"),
            "FLEET__READERS__PRESS__ADDRESS=tcp://127.0.0.2",
            "Fleet__Readers__oven__Model=sygole-hf",
            "Fleet__Readers__oven__Address=serial:COM3",
            "Fleet__Readers__oven__Station=Oven:1",
            "Fleet__Routes__main__Stations__10=Oven:1",
            "Fleet__Routes__main__Stations__2=Paint",
            "Fleet__Routes__main__Dwell__Oven:1__MinSeconds=3",
            "Fleet__Routes__main__Optional__0=Paint",
            "Fleet:Name=hall-2",
            "FLEET=unrelated").Plan;

        Assert.Equal("hall-2", plan.Name);
        Assert.Equal(["press", "oven"], plan.Readers.Select(reader => reader.Name));
        Assert.Equal("tcp://127.0.0.2:33000", plan.Readers[0].Address.ToString());
        Assert.Equal(["Loading", "Press", "Paint", "Oven:1"], plan.Routes[0].Stations.ToArray());
        Assert.Equal("Paint", Assert.Single(plan.Routes[0].Optional));
        Assert.Equal("Oven:1", Assert.Single(plan.Routes[0].Dwell).Station);
    }

    [Theory]
    [InlineData("http://localhost:1;http://[::1]:2")]
    [InlineData("http://localhost:1;http://[::1]:2", "ASPNETCORE_URLS=")]
    [InlineData("http://localhost:3", "ASPNETCORE_URLS=http://localhost:3")]
    [InlineData("http://127.0.0.1:0", "URLS=http://127.0.0.1:0", "ASPNETCORE_URLS=http://localhost:3")]
    public void Urls_come_from_the_environment_before_the_file(string expected, params string[] environment)
    {
        var settings = Valid(
            $"{{ 'Urls': 'http://localhost:1/; http://[::1]:2', 'Fleet': {{ {Readers} }} }}", environment);

        Assert.Equal(expected.Split(';'), settings.Urls);
        Assert.Equal(expected, settings.Host["Urls"]);
    }

    [Fact]
    public void The_host_sees_other_sections_under_the_environment()
    {
        var settings = Valid(
            $$"""
            { 'Fleet:Name': 'flat', 'Fleet': { {{Readers}} },
              'Logging': { 'LogLevel': { 'A': 'Debug', 'B': 'Debug' } } }
            """,
            "Logging__LogLevel__B=Error");

        Assert.Equal("flat", settings.Plan.Name);
        Assert.Equal(("Debug", "Error"), (settings.Host["logging:loglevel:a"], settings.Host["Logging:LogLevel:B"]));
    }
}
