using FleetManager.Storage;
using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

public class PostgresConfigurationTests
{
    private const string Key = "Fleet:Database:ConnectionString";

    [Fact]
    public void The_address_is_shown_without_its_password()
    {
        const string Text = "Host=db;Port=5433;Database=line;Username=u;Password=hunter2;Search Path=hall";

        var settings = Valid(On(Text));

        Assert.Equal(new PostgresAddress(Text), settings.Database);
        Assert.Equal("postgresql://db:5433/line (schema hall)", $"{settings.Database}");
        Assert.DoesNotContain("hunter2", $"{settings}");
    }

    [Theory]
    [InlineData("Database=a;Password=hunter2", "no Host")]
    [InlineData("Host=a;Password=hunter2", "no Database")]
    [InlineData("Host=a,b;Database=a;Password=hunter2", "several hosts")]
    [InlineData("Host=a;Database=a Password=hunter2", "';' is missing")]
    [InlineData("Host=a;Database=a;Port=70000;Password=hunter2", "Port")]
    [InlineData("Host=a;Port=x;Database=a;Password=hunter2", "'Port'")]
    [InlineData("Hots=a;Database=a;Password=hunter2", "'Hots'")]
    [InlineData("Data Source=data/fleet.db", "'Data Source'")]
    [InlineData("Host=a;Database=a;Password=x;hunter=2", "not a PostgreSQL connection string")]
    [InlineData("Host=a;Database=a;Password=x;hunter2", "not a PostgreSQL connection string")]
    [InlineData("postgresql://u:hunter2@a/b?sslmode=require", "URI")]
    public void A_fault_in_the_connection_string_does_not_quote_the_password(string text, string words) =>
        Assert.DoesNotContain("hunter", $"{AssertOneFault(Parse(On(text)), Key, words)}");

    [Theory]
    [InlineData("{ 'Provider': 'postgresql' }", Key, "missing")]
    [InlineData("{ 'ConnectionString': 'Host=a;Database=a;Password=hunter2' }", Key, "\"Provider\": \"PostgreSql\"")]
    [InlineData("{ 'ConnectionString': 'postgresql://u:hunter2@a/b?c=d' }", Key, "\"Provider\": \"PostgreSql\"")]
    [InlineData("'Host=a;Password=hunter2'", "Fleet:Database", "not an object")]
    public void Nor_does_a_fault_in_the_section(string section, string key, string words) => Assert.DoesNotContain(
        "hunter", $"{AssertOneFault(Parse(Fleet($"'Database': {section}, {Readers}")), key, words)}");

    private static string On(string text) =>
        Fleet($"'Database': {{ 'Provider': 'PostgreSql', 'ConnectionString': '{text}' }}, {Readers}");
}
