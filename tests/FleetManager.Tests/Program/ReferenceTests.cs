using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Contracts;
using FleetManager.Contracts.Events;
using FleetManager.Domain.Commands;
using FleetManager.History.Queries;
using FleetManager.Http;
using FleetManager.Tests.Storage;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Program;

public class ReferenceTests(ReferenceTests.Document document) : IClassFixture<ReferenceTests.Document>
{
    private JsonObject Schemas => document.Root["components"]!["schemas"]!.AsObject();

    [Fact]
    public void Every_route_parameter_and_field_is_described()
    {
        var operations = document.Root["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject(), (path, method) => (path.Key, Operation: method.Value!))
            .ToList();
        var fields = Schemas.SelectMany(
            schema => schema.Value!["properties"]?.AsObject() ?? [],
            (schema, field) => (Name: $"{schema.Key}.{field.Key}", Schema: field.Value!));

        Assert.Empty(operations.Where(each => each.Operation["summary"] is null).Select(each => each.Key));
        Assert.Distinct(operations.Select(each => each.Operation["operationId"]!.ToString()));
        Assert.All(
            operations.SelectMany(each => each.Operation["parameters"]?.AsArray() ?? []),
            parameter => Assert.NotNull(parameter!["description"]));

        // A field that refers to a named schema is described by that name.
        Assert.Empty(fields.Where(field => field.Schema.Show("description $ref oneOf") == "- - -").Select(f => f.Name));
    }

    [Fact]
    public void Every_type_of_event_has_a_schema_with_just_its_fields()
    {
        var events = JournalCodecTests.Published
            .Select(happened => new PublishedEvent(1, "hall", JournalCodecTests.Press, happened, VisitId: 1))
            .Select(published => published with { ImportSource = "mes" })
            .Select(Event.Create)
            .ToLookup(each => each.Type, each => JsonSerializer.SerializeToNode(each, ApiJson.Options)!.AsObject());

        foreach (var shape in EventShape.All)
        {
            var schema = Schemas[shape.Name]!;
            Assert.NotEmpty(events[shape.Type]);
            foreach (var written in events[shape.Type].Select(sample => sample.Select(field => field.Key).ToList()))
            {
                Assert.Empty(written.Except(schema["properties"]!.AsObject().Select(field => field.Key)));
                Assert.Empty(schema["required"]!.AsArray().GetValues<string>().Except(written));
            }
        }
    }

    [Fact]
    public void A_write_lists_every_way_in_which_it_can_fail_and_its_header()
    {
        var write = document.Root["paths"]!["/api/v1/readers/{name}/channels/{n}/write"]!["post"]!;

        Assert.All(Enum.GetValues<FailureCode>().Select(ErrorCode.Of), error => Assert.Contains(
            $"`{error.Name}`", write["responses"]![$"{error.Status}"]!.Text("description"), StringComparison.Ordinal));
        Assert.Contains("Idempotency-Key header", write["parameters"]!.AsArray().Select(each => each!.Show("name in")));
    }

    [Fact]
    public void Fields_that_may_be_left_out_are_not_required_and_no_choice_is_null()
    {
        Assert.Equal(
            ["status", "title", "code", "detail"], Schemas["Problem"]!["required"]!.AsArray().GetValues<string>());
        Assert.All(Schemas.SelectMany(schema => schema.Value!["enum"]?.AsArray() ?? []), Assert.NotNull);
    }

    [Fact]
    public void No_schema_has_the_name_of_a_type_of_the_framework() => Assert.Empty(
        Schemas.Select(schema => schema.Key).Intersect(["Stream", "IFormFile", "JsonNode", "JsonObject"]));

    [Fact]
    public void The_server_and_a_path_join_to_a_working_address() =>
        Assert.Matches(@"^http://127\.0\.0\.1:\d+$", document.Root["servers"]![0]!.Text("url"));

    public sealed class Document : IAsyncLifetime
    {
        public JsonNode Root { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            await using var line = await TestLine.UpAsync();
            Root = await line.Api.GetAsync("/openapi/v1.json");
        }

        public Task DisposeAsync() => Task.CompletedTask;
    }
}
