using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

/// <summary>Each slip gives one fault, with its key, and no false ones in its wake.</summary>
public class ConfigurationFaultTests
{
    private const string Route = "'Routes': { 'main': { 'Stations': ['A'] } }";

    [Theory]
    [InlineData("{ }", "Fleet", "missing")]
    [InlineData("{ 'Fleet': null }", "Fleet", "missing")]
    [InlineData("{ 'Feet': { } }", "Feet", "Did you mean 'Fleet'?")]
    [InlineData("{ 'Fleet': 'hall' }", "Fleet", "Write an object")]
    [InlineData("{ 'Fleet': { } }", "Fleet:Readers", "missing")]
    [InlineData("{ 'Fleet': { }, " + Readers + " }", "Readers", "outside")]
    [InlineData("{ 'Fleet': { 'Reader': { }, " + Route + " } }", "Fleet:Reader", "Did you mean 'Readers'?")]
    [InlineData("{ 'Fleet': { 'Readers': [], " + Route + " } }", "Fleet:Readers", "a list is not valid")]
    [InlineData("{ 'Url': 'http://localhost', 'Fleet': { " + Readers + " } }", "Url", "Did you mean 'Urls'?")]
    public void The_outline_is_checked(string text, string key, string words) =>
        AssertOneFault(Parse(text), key, words);

    [Theory]
    [InlineData("'HoldMs': -1", "HoldMs", "from 0 to 3600000")]
    [InlineData("'HoldMs': 1.5", "HoldMs", "whole number")]
    [InlineData("'HoldMs': 1, 'holdms': 2", "holdms", "duplicate key")]
    [InlineData("'Name': { }", "Name", "Write text")]
    [InlineData("'Name': ' '", "Name", "empty text")]
    [InlineData("'Database': 'fleet.db'", "Database", "not an object")]
    [InlineData("'Database': { 'Provider': 'Oracle', 'ConnectionString': 'Host=a' }", "Database:Provider", "Sqlite")]
    public void A_key_of_the_fleet_is_checked(string members, string key, string words) =>
        AssertOneFault(Parse(Fleet($"{members}, {Readers}")), $"Fleet:{key}", words);

    [Theory]
    [InlineData("Data Source=:memory:", "in-memory")]
    [InlineData("Data Source=a;Mode=Memory", "in-memory")]
    [InlineData("Data Source=file:a?mode=memory", "URI")]
    [InlineData("Data Source=a;Mode=ReadOnly", "read-only")]
    [InlineData("Data Source=a;Password=b", "Password")]
    [InlineData("Data Source=", "no Data Source")]
    [InlineData("Data Source=data/", "folder")]
    [InlineData("fleet.db", "\"Data Source=\" is missing")]
    [InlineData("Data Source=a;Pooling=perhaps", "not a SQLite connection string")]
    [InlineData("Host=a", "'host'")]
    [InlineData(@"Data Source=C:\temp\fleet.db", "backslash twice")]
    public void A_connection_string_must_name_a_file(string text, string words) =>
        AssertOneFault(
            Parse(Fleet($"'Database': {{ 'ConnectionString': '{text}' }}, {Readers}")),
            "Fleet:Database:ConnectionString",
            words);

    [Theory]
    [InlineData("127.0.0.1:5080", "http://")]
    [InlineData(";", "http://")]
    [InlineData("http://127.0.0.1:508O", "port")]
    [InlineData("http://127.0.0.1:65536", "port")]
    [InlineData("http://127.0.0.1.5080", "four numbers")]
    [InlineData("http://127.0.0.1:5080/api", "more than a host")]
    [InlineData("http://localhost:0", "port 0")]
    public void Urls_are_checked(string urls, string words) =>
        AssertOneFault(Parse($"{{ 'Urls': '{urls}', 'Fleet': {{ {Readers} }} }}"), "Urls", words);

    [Theory]
    [InlineData("'Model': 'dte104', 'Address': 'x://y', 'Port': 1, 'Station': 'A'", ":Model", "'dte104-ascii'")]
    [InlineData("'Modle': 'sygole-hf', 'Address': 'tcp://a', 'BusId': 1, 'Station': 'A'", ":Modle", "mean 'Model'")]
    [InlineData("'Address': 'tcp://a', 'Station': 'A'", ":Model", "sygole-hf")]
    [InlineData("'Model': 'sygole-hf', 'Station': 'A'", ":Address", "serial:COM3")]
    [InlineData("'Model': 'sygole-hf', 'Adress': 'tcp://a', 'Station': 'A'", ":Adress", "mean 'Address'")]
    [InlineData("'Model': 'dte104-ascii', 'Address': 'serial:COM3', 'Station': 'A'", ":Address", "with 'tcp:'")]
    [InlineData(Dte + ", 'Staton': 'A'", ":Staton", "mean 'Station'")]
    [InlineData(Dte + ", 'Station': ['A']", ":Station", "Write text")]
    [InlineData(Dte + ", 'Station': 'A', 'BusId': 1", ":BusId", "unknown key")]
    [InlineData(Sygole + ", 'Station': 'A', 'Port': 3001", ":Port", "part of the Address, as in tcp://")]
    [InlineData(Dte + ", 'Station': 'A', 'Enabled': 'no'", ":Enabled", "true or false")]
    [InlineData(Sygole + ", 'Station': 'A', 'BusId': 256", ":BusId", "0 to 255")]
    [InlineData(Dte + ", 'Chanels': { '1': { 'Station': 'A' } }", ":Chanels", "mean 'Channels'")]
    [InlineData(Dte + ", 'Channels': { '5': { 'Station': 'A' } }", ":Channels:5", "1 to 4")]
    [InlineData(Dte + ", 'Channels': { '0': { 'Station': 'A' } }", ":Channels:0", "1 to 4")]
    [InlineData(Sygole + ", 'Channels': { 'one': { 'Station': 'A' } }", ":Channels:one", "channel 1")]
    [InlineData(Dte + ", 'Channels': { '1': { 'Station': 'B' }, '01': { 'Station': 'A' } }", ":Channels:01", "'1'")]
    [InlineData(Dte + ", 'Channels': { '1': 'A' }", ":Channels:1", "Write an object")]
    [InlineData(Dte + ", 'Channels': [{ 'Station': 'A' }]", ":Channels", "Write an object")]
    [InlineData(Dte + ", 'Channels': { '1': { 'Station': 'A' }, '2': null }", ":Channels:2", "null")]
    [InlineData(Dte + ", 'Channels': { '1': { 'Station': 'A' }, '2': { } }", ":Channels:2:Station", "missing")]
    [InlineData(Dte + ", 'Station': 'A', 'Channels': { '1': { 'Station': 'B' } }", ":Station", "both")]
    [InlineData(Dte + ", 'BlockSize': 4, 'Channels': { '1': { 'Station': 'A' } }", ":BlockSize", "each channel")]
    public void A_faulty_reader_does_not_fault_the_route_through_it(string members, string key, string words) =>
        AssertOneFault(Parse(Fleet($"'Readers': {{ 'r': {{ {members} }} }}, {Route}")), $"Fleet:Readers:r{key}", words);

    [Theory]
    [InlineData(Dte, "")]
    [InlineData(Dte + ", 'Channels': { }", ":Channels")]
    public void A_reader_needs_a_channel(string members, string key) =>
        AssertOneFault(Parse(WithReader(members)), $"Fleet:Readers:r{key}", "no channel");

    [Theory]
    [InlineData("")]
    [InlineData("press 1")]
    [InlineData("a/b")]
    [InlineData("a:b")]
    [InlineData("a2345678901234567890123456789012345678901234567890123456789012345")]
    public void A_readers_name_is_checked(string name) =>
        AssertOneFault(
            Parse(WithReaders($"'{name}': {{ {Dte}, 'Station': 'A' }}")), $"Fleet:Readers:{name}", "1 to 64");

    [Theory]
    [InlineData("127.0.0.1:3001", "begin with 'tcp:' or 'serial:'")]
    [InlineData("tcp:127.0.0.1", "'//'")]
    [InlineData("tcp://", "no host")]
    [InlineData("tcp://127.0.0.010", "leading zeros")]
    [InlineData("tcp://127.0.1", "four numbers")]
    [InlineData("tcp://a b", "host name")]
    [InlineData("tcp://a:0", "from 1 to 65535")]
    [InlineData("tcp://::1", "brackets")]
    [InlineData("tcp://user:secret@a", "the address is not valid")]
    [InlineData("serial:", "no port")]
    [InlineData("serial:COM3?baud=fast", "baud")]
    [InlineData("serial:COM3?parity=even", "only option")]
    public void An_address_is_checked(string address, string words) =>
        AssertOneFault(
            Parse(WithReader($"'Model': 'sygole-hf', 'Address': '{address}', 'Station': 'A'")),
            "Fleet:Readers:r:Address",
            words);

    [Theory]
    [InlineData(Sygole, "'Model': 'sygole-hf', 'Address': 'tcp://localhost:3001'", "", "'a' and 'b' both have BusId 0")]
    [InlineData(Sygole + ", 'BusId': 2", Sygole + ", 'BusId': '02'", ":BusId", "both have BusId 2")]
    [InlineData(Sygole, Sygole + ", 'BusId': 'x'", ":BusId", "0 to 255")]
    [InlineData(Sygole, Sygole + ", 'Bus_Id': 1", ":Bus_Id", "mean 'BusId'")]
    [InlineData(Dte, Dte, ":Address", "cannot share")]
    [InlineData(Dte, "'Model': 'sygole-hf', 'Address': 'tcp://127.0.0.1:33000'", ":Address", "one model")]
    [InlineData(
        "'Model': 'sygole-hf', 'Address': 'serial:COM3'",
        "'Model': 'sygole-hf', 'Address': 'serial:com3?baud=9600', 'BusId': 1",
        ":Address",
        "same baud rate")]
    public void Readers_at_one_address_must_be_able_to_share_it(string a, string b, string key, string words) =>
        AssertOneFault(
            Parse(WithReaders($"'a': {{ {a}, 'Station': 'A' }}, 'b': {{ {b}, 'Station': 'B' }}")),
            $"Fleet:Readers:b{key}",
            words);

    [Fact]
    public void Two_readers_cannot_differ_in_case_alone() =>
        AssertOneFault(
            Parse(WithReaders($"'press': {{ {Dte}, 'Station': 'A' }},\n'Press': {{ {Dte}, 'Station': 'B' }}")),
            "Fleet:Readers:Press",
            "(line 2): duplicate key: it means the same as 'press' (line 1)");

    [Theory]
    [InlineData("'Loop': true", "Stations", "missing")]
    [InlineData("'Stations': []", "Stations", "no station")]
    [InlineData("'Stations': 'Press', 'Optional': ['Press']", "Stations", "Write a list")]
    [InlineData("'Stations': ['Pres'], 'Optional': ['Press']", "Stations:0", "Did you mean 'Press'?")]
    [InlineData("'Stations': ['Press', null]", "Stations:1", "null")]
    [InlineData("'Stations': ['Press', 'Paint', 'Press']", "Stations:2", "twice")]
    [InlineData("'Stations': ['Press'], 'Optional': ['Paint']", "Optional:0", "not on this route")]
    [InlineData("'Stations': ['Press'], 'Tags': ['E0*']", "Tags:0", "hex")]
    [InlineData("'Stations': ['Press'], 'Dwell': { 'Paint': { } }", "Dwell:Paint", "not on this route")]
    [InlineData("'Stations': ['Press'], 'Dwell': { 'Press': { }, 'press': { } }", "Dwell:press", "duplicate")]
    [InlineData("'Stations': ['Press'], 'Dwell': { 'Press': { 'MinSeconds': -1 } }", "Dwell:Press:MinSeconds", "2.5")]
    [InlineData("'Stations': ['Press'], 'Dwell': { 'Press': { 'MaxSeconds': 1e99 } }", "Dwell:Press:MaxSeconds", "2.5")]
    [InlineData("'Stations': ['Press'], 'MaxTransitSeconds': '2m'", "MaxTransitSeconds", "2.5")]
    [InlineData("'Stations': ['Press'], 'MaxTransitSeconds': 0", "MaxTransitSeconds", "leave the key out")]
    [InlineData(
        "'Stations': ['Press'], 'Dwell': { 'Press': { 'MinSeconds': 9, 'MaxSeconds': 8 } }",
        "Dwell:Press:MinSeconds",
        "above MaxSeconds")]
    public void A_route_is_checked(string members, string key, string words) =>
        AssertOneFault(Parse(WithRoute(members)), $"Fleet:Routes:main:{key}", words);

    [Theory]
    [InlineData("Fleet__HoldMs=soon", "Fleet:HoldMs")]
    [InlineData("Fleet__Readers__press__Adress=tcp://a", "Fleet:Readers:press:Adress")]
    [InlineData("Logging__LogLevel__Default=Info", "Logging:LogLevel:Default")]
    [InlineData("ASPNETCORE_URLS=5080", "Urls")]
    public void A_fault_in_the_environment_names_its_variable(string variable, string key) =>
        AssertOneFault(Parse(Fleet(Readers), variable), key, $"environment variable {variable.Split('=')[0]}");

    [Fact]
    public void Every_fault_is_named_at_once_in_the_order_of_the_file()
    {
        var faults = Parse(Fleet($$"""
            'Routes': { 'main': { 'Stations': ['A', 'Oven'] } },
            'Readers': { 'a': { 'Model': 'sygol', 'Address': 'tcp://a', 'Station': 'A' },
              'b': { {{Dte}}, 'Channels': { '5': { 'Station': 'B' } } },
              'c': { {{Sygole}}, 'Station': 'C', 'PollMs': -1 },
              'd': { {{Sygole}}, 'Station': 'D' } },
            'Hold': 1
            """)).Faults;

        Assert.Equal(
            "Routes:main:Stations:1 Readers:a:Model Readers:b:Channels:5 Readers:c:PollMs Readers:d Hold",
            string.Join(' ', faults.Select(fault => fault.Key["Fleet:".Length..])));
        Assert.Equal([1, 2, 3, 4, 5, 6], faults.Select(fault => fault.Origin.Line));
    }

    [Fact]
    public void Faults_past_the_two_hundredth_are_counted()
    {
        var faults = Parse(WithReaders(string.Join(',', Enumerable.Range(0, 250).Select(n => $"'r{n}': 1")))).Faults;

        Assert.Equal(201, faults.Count);
        Assert.StartsWith("50 more faults", faults[^1].Problem);
    }
}
