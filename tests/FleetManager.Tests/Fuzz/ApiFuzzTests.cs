using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FleetManager.Http.Events;
using FleetManager.Http.Requests;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.AspNetCore.Routing;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Fuzz;

/// <summary>The routes and their parameters come from the route table, so that a new one is covered.</summary>
public class ApiFuzzTests
{
    /// <summary>Escaped, a few of these fit in the request line that Kestrel takes.</summary>
    private const int LongestValue = 300;

    private static readonly Dictionary<string, string[]> Values = new()
    {
        ["tag"] = [A.Hex, "Part 1"],
        ["from"] = ["2026-01-31T14:05:00.123+01:00", "0001-01-01T00:00Z"],
        ["to"] = ["2126-01-31T14:05:00Z", "9999-12-31T23:59:59.9999999Z"],
        ["at"] = ["2126-01-31T14:05:00Z", "0001-01-01T00:00Z", "9999-12-31T23:59:59.9999999Z"],
        ["cursor"] = ["1772452800000000_4096", "4611686018427387902_4611686018427387902", "0_0"],
        ["after"] = ["1", "9007199254740992"],
        ["maxAgeMs"] = ["1", "9007199254740992"],
        ["line"] = ["1", "9007199254740992"],
        ["search"] = [A.Hex, "E00", "part"],
        ["standard"] = ["true"],
        ["stepMs"] = ["1", "60000", "1000000000000"],
        ["of"] = ["visits", "deviations"],
        ["order"] = ["desc"],
        ["kind"] = ["skipped"],
        ["format"] = ["csv", "xlsx", "epcis", "parquet"],
        ["zone"] = ["Europe/Berlin", "UTC"],
        ["encoding"] = ["gbk", "utf-16"],
        ["dates"] = ["dmy"],
        ["station"] = ["Paint"],
        ["reader"] = ["paint"],
    };

    private static readonly (string Name, string[] Samples)[] Headers =
    [
        ("Idempotency-Key", ["order-4711"]),
        ("Last-Event-ID", ["4096", "9007199254740992"]),
        ("Origin", ["http://127.0.0.1:5080", "null"]),
    ];

    [Fact]
    public async Task No_path_query_header_or_body_gives_an_internal_error()
    {
        // Commands go to readers without power, which refuse at once whatever gets that far.
        await using var line = new TestLine(
        [
            TestLine.Sygole("paint", 9, "Paint"),
            .. ReaderModels.All.Select((model, index) => TestLine.Reader(
                model.Name,
                model.Name,
                model.Addresses[0].Scheme,
                model.Unit is { } unit ? $"{unit.Key}={index + 1}" : "")),
        ]);
        Assert.All(ReaderModels.All, model => line.Plant.Device(model.Name).PowerOff());
        await line.StartAsync();
        line.Head("paint").Place(A);
        await line.Api.ExpectAsync("visits", "tag", A.Hex);
        var routes = line.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/api/", StringComparison.Ordinal))
            .ToList();

        await Fuzzer.RunAsync(500, async mutator =>
        {
            using var request = Request(line.Api.Http.BaseAddress!, mutator.Pick<RouteEndpoint>(routes), mutator);
            using var response = await line.Api.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);

            Assert.NotEqual(HttpStatusCode.InternalServerError, response.StatusCode);
            if (response.Content.Headers.ContentType?.MediaType != EventStream.ContentType)
            {
                // A failure after the status has gone out breaks the body off.
                await response.Content.LoadIntoBufferAsync();
            }
        });
    }

    [Fact]
    public async Task No_authorization_without_the_whole_key_is_let_in()
    {
        await using var line = await TestLine.UpAsync();
        line.Lock();

        await Fuzzer.RunAsync(200, async mutator =>
        {
            var header = Sendable(mutator.Text($"Bearer {Keys.Admin}", $"Bearer {Keys.Chief.Sha256}", "Basic YTpi"));
            using var request = new HttpRequestMessage(HttpMethod.Get, "me");
            request.Headers.TryAddWithoutValidation("Authorization", header);

            using var response = await line.Api.Http.SendAsync(request);

            var isRight = Regex.IsMatch(header, $"^ *(?i:bearer) +{Keys.Admin} *$");
            Assert.Contains((int)response.StatusCode, isRight ? [200] : (int[])[401, 429]);
        });
    }

    private static string Sendable(string text) =>
        string.Concat(text.Where(letter => letter is >= ' ' and <= '~').Take(LongestValue));

    private static HttpRequestMessage Request(Uri server, RouteEndpoint route, Mutator mutator)
    {
        var model = mutator.Pick(ReaderModels.All);
        var pattern = route.RoutePattern.RawText!;
        var command = StandardCommands.All.FirstOrDefault(
            each => pattern.EndsWith($"/{each.Name}", StringComparison.Ordinal))
            ?? mutator.Pick(model.Commands);
        var path = Regex.Replace(pattern, @"\{(\w+)[^}]*\}", part => Value(part.Groups[1].Value));
        var query = route.Metadata.GetOrderedMetadata<QueryParameter>().Where(_ => mutator.OneIn(3))
            .Select(parameter => $"{parameter.Name}={Value(parameter.Name)}");
        var method = new HttpMethod(route.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods[0]);
        var url = $"{server.GetLeftPart(UriPartial.Authority)}{path}?{string.Join('&', query)}";
        var request = new HttpRequestMessage(method, url);
        if (method == HttpMethod.Post || method == HttpMethod.Put)
        {
            request.Content = new StringContent(mutator.Text(Bodies(pattern, command, mutator)));
        }

        foreach (var (header, samples) in Headers.Where(_ => mutator.OneIn(6)))
        {
            request.Headers.TryAddWithoutValidation(header, Sendable(mutator.Text(samples)));
        }

        mutator.Inputs.Add($"{method} {url}");
        return request;

        string Value(string name)
        {
            var samples = name switch
            {
                "name" => [model.Name],
                "command" => [command.Name],
                _ => Values.GetValueOrDefault(name, ["1"]),
            };
            var text = mutator.OneIn(3) ? mutator.Text(samples) : mutator.Pick(samples);
            return string.Concat(Encoding.UTF8.GetBytes(text).Take(LongestValue).Select(value => $"%{value:X2}"));
        }
    }

    private static string[] Bodies(string pattern, CommandDefinition command, Mutator mutator) =>
        pattern.Split('/')[^1] switch
        {
            "labels" => TextFuzzTests.LabelLists,
            "label" => ["""{"label":"Part 1","from":"2026-01-31T14:05:00Z"}"""],
            "trace" => ["""{"on":true,"reconnect":false}"""],
            _ =>
                [JsonSerializer.Serialize(mutator.Arguments(command).Given.Append(("confirm", "true")).ToDictionary())],
        };
}
