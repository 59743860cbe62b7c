using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Cli.Setup;
using FleetManager.Configuration.Schema;
using FleetManager.Protocols;
using Json.Schema;
using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

/// <summary>The schema as an independent validator reads it, beside what the program makes of the same file.</summary>
public sealed class SchemaTests
{
    private const string Mqtt = "'Address': 'mqtt://127.0.0.1'";

    private static readonly string Digest = new('a', 64);
    private static readonly JsonSchema Schema = JsonSchema.FromText(ConfigurationSchema.Generate());

    public static TheoryData<string> Mistakes =>
    [
        "{ }",
        Fleet(""),
        Fleet($"{Readers}, 'HoldMS2': 1"),
        Fleet($"{Readers}, 'Database': {{ 'Provider': 'Oracle' }}"),
        Fleet($"{Readers}, 'Keys': {{ 'mes': {{ 'Sha256': 'fmk_abc', 'Role': 'viewer' }} }}"),
        Fleet($"{Readers}, 'Keys': {{ 'mes': {{ 'Sha256': '{Digest}', 'Role': 'boss' }} }}"),
        Fleet($"{Readers}, 'Outputs': {{ 'o': {{ 'Address': 'ftp://127.0.0.1' }} }}"),
        Fleet($"{Readers}, 'Outputs': {{ 'o': {{ {Mqtt}, 'Types': ['tag.arived'] }} }}"),
        Fleet($"{Readers}, 'Outputs': {{ 'o': {{ {Mqtt}, 'Topic': 'fleet/#' }} }}"),
        Fleet($"{Readers}, 'Outputs': {{ 'o': {{ 'Address': 'http://127.0.0.1', 'Secret': 'hunter2' }} }}"),
        Fleet($"{Readers}, {ClusterSectionTests.Postgres}, 'Cluster': {{ 'Node': 'a', 'Address': '127.0.0.1' }}"),
        WithReader($"{Dte}, 'Station': 'A', 'Node': 'a b'"),
        WithReaders($"'a b': {{ {Dte}, 'Station': 'A' }}"),
        WithReader("'Model': 'dte-104', 'Address': 'tcp://127.0.0.1', 'Station': 'A'"),
        WithReader("'Model': 'dte104-ascii', 'Station': 'A'"),
        WithReader("'Model': 'dte104-ascii', 'Address': 'serial:COM3', 'Station': 'A'"),
        WithReader("'Model': 'sg-hf40', 'Address': 'iolink-ifm://127.0.0.1', 'Station': 'A'"),
        WithReader(Dte),
        WithReader($"{Dte}, 'Station': 'A', 'BusId': 1"),
        WithReader($"{Dte}, 'Station': 'A', 'Enabled': 'no'"),
        WithReader($"{Dte}, 'Station': 'A', 'Channels': {{ '1': {{ 'Station': 'A' }} }}"),
        WithReader($"{Dte}, 'Channels': {{ '5': {{ 'Station': 'A' }} }}"),
        WithReader($"{Dte}, 'Station': 'A', 'ReadOnArrival': {{ 'Offset': 0 }}"),
        WithReader($"{Sygole}, 'Station': 'A', 'Mode': 'input'"),
        WithRoute("'Stations': []"),
        WithRoute("'Stations': 'Press'"),
        WithRoute("'Stations': ['Press'], 'Tags': ['GG']"),
        WithRoute("'Stations': ['Press'], 'MaxTransitSeconds': 0"),
        WithRoute("'Stations': ['Press'], 'Dwell': { 'Press': { 'Max': 5 } }"),
        WithRoute("'Stations': ['Press'], 'Rework': [{ 'From': 'Press', 'Max': 1.5 }]"),
    ];

    /// <summary>Between them, these have every kind of section.</summary>
    public static TheoryData<string> Samples =>
    [
        .. ReaderModels.All.Select(model => WithReader($"{Reach(model)}, 'Station': '喷漆'")),
        .. ReaderModels.All.Select(model => WithReader($"{Reach(model)}, 'Channels': {{ '1': {{ 'Station': 'A' }} }}")),
        WithReaders($"'压机-1': {{ {Dte}, 'Station': 'A', 'Tags': ['e0:04'], 'ReadOnArrival': {{ 'Length': 4 }} }}"),
        WithRoute("'Stations': ['Press'], 'MaxTransitSeconds': 2.5, 'Dwell': { 'Press': { } }"),
        Fleet($"{Readers}, 'Keys': {{ 'mes': {{ 'Sha256': '{Digest}', 'Role': 'viewer' }} }}"),
        Fleet($"{Readers}, 'Database': {{ }}, 'Outputs': {{ 'o': {{ {Mqtt}, 'Types': ['tag.missing'] }} }}"),
        Fleet($"{Readers}, 'Outputs': {{ 'o': {{ 'Address': 'https://h', 'Secret': 'whsec_{Digest}' }} }}"),
        ClusterSectionTests.WithCluster(ClusterSectionTests.Sound),
    ];

    [Fact]
    public void The_committed_copy_is_current()
    {
        Assert.True(
            ConfigurationSchema.Generate() == File.ReadAllText(DocsFile(ConfigurationSchema.FileName)),
            "dotnet run --project src/FleetManager -- schema --into src/FleetManager.Configuration/Schema");
    }

    [Fact]
    public void It_is_a_schema_of_the_draft_that_it_names() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(ConfigurationSchema.Generate())).IsValid);

    [Fact]
    public void The_example_and_the_starting_configuration_are_valid()
    {
        Assert.True(Validates(File.ReadAllText(DocsFile("appsettings.json"))));
        Assert.True(Validates(Template.Configuration));
        Assert.True(Validates(Template.Configuration.Replace("// \"broker\"", "\"broker\"")));
    }

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_typical_mistake_is_refused_by_both(string text)
    {
        Assert.NotEmpty(Parse(text).Faults);
        Assert.False(Validates(text.Replace('\'', '"')));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sound_file_is_taken_by_both(string text)
    {
        Valid(text);
        Assert.True(Validates(text.Replace('\'', '"')));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Each_section_reads_the_keys_that_the_schema_gives_it_and_knows_no_other(string text)
    {
        var settings = ReaderModels.All.SelectMany(model => model.ReaderSettings.Concat(model.ChannelSettings));
        var keys = SchemaPlace.AllKeys.Union(settings.Select(setting => setting.Key)).ToList();
        foreach (var (place, key) in SchemaPlace.In(text).SelectMany(place => keys.Select(key => (place, key))))
        {
            var fault = place.FaultOf(key, JsonNode.Parse("[[{}]]")!);

            Assert.True(fault is not null, $"Nothing reads {place.Path}:{key}.");
            Assert.True(place.Properties.ContainsKey(key) != fault.Problem.Contains("unknown key"), $"{fault}");
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Ranges_and_choices_are_those_that_the_program_takes(string text)
    {
        // Beside Channels, a channel's settings are refused whatever their value.
        foreach (var place in SchemaPlace.In(text).Where(place => !place.Section.ContainsKey("Channels")))
        {
            foreach (var (key, schema) in place.Properties)
            {
                JsonNode?[] within = [schema!["minimum"], schema["maximum"], .. schema["enum"]?.AsArray() ?? []];
                JsonNode?[] beyond = [(double?)schema["minimum"] - 1, (double?)schema["maximum"] + 1];
                Assert.All(within.OfType<JsonNode>(), value => Assert.Null(place.FaultOf(key, value)));
                Assert.All(beyond.OfType<JsonNode>(), value => Assert.NotNull(place.FaultOf(key, value)));
            }
        }
    }

    private static string Reach(ReaderModel model) =>
        $"'Model': '{model.Name}', 'Address': '{model.Addresses[0].Scheme}://127.0.0.1'"
        + (model.Unit is { } unit ? $", '{unit.Key}': 1" : "");

    private static string DocsFile(string name) => Path.Combine(AppContext.BaseDirectory, "docs", name);

    private static bool Validates(string text) =>
        Schema.Evaluate(JsonNode.Parse(text, null, new() { CommentHandling = JsonCommentHandling.Skip })).IsValid;
}
