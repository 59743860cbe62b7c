using System.Net;
using System.Text.Json.Nodes;
using FleetManager.Cli.Demo;
using FleetManager.Http.Access;
using FleetManager.Protocols;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace FleetManager.Tests.Program;

public class DemoControlTests
{
    private static readonly string[] OneOfEachModel = ["press", "bolting", "oven", "oil", "labeller", "packing"];

    [Fact]
    public async Task A_bypass_is_skipped_a_power_cut_is_unconfirmed_and_a_paused_part_becomes_overdue()
    {
        await using var demo = await DemoRun.StartAsync();
        using var api = new ApiClient(demo.Url);
        await api.ExpectAllUpAsync();

        // The parts that follow this one have been watched from the route's start.
        var since = (await api.GetAsync("line")).Text("now");
        await Eventually.PassesAsync(async () => Assert.NotEmpty(
            (await TagsAsync(api, $"visits?station=Loading&from={since}"))
            .Intersect(await TagsAsync(api, "visits?station=Press"))));
        var bypass = await api.ExpectPostAsync("demo/bypasses", new { station = "Press" }, "station", "200 Press");
        await api.ExpectAsync("deviations?kind=skipped", "tag station", $"{bypass["tag"]} Bolting");

        await PutAsync(api, "readers/press/power", new { on = false });
        await api.ExpectAsync("gaps?station=Press", "reader to", "press -");
        await Eventually.PassesAsync(async () => Assert.NotEmpty(
            await TagsAsync(api, $"deviations?kind=unconfirmed&station=Bolting&from={since}")));

        await PutAsync(api, "readers/press/power", new { on = true });
        await Eventually.PassesAsync(async () =>
        {
            await PutAsync(api, "line", new { paused = false });
            Assert.NotNull(demo.Plant.Head(new("press", 1)).Tag);
            Assert.Equal("true", (await PutAsync(api, "line", new { paused = true })).Text("paused"));
            Assert.NotNull(demo.Plant.Head(new("press", 1)).Tag);
        });
        await api.ExpectPostAsync("demo/bypasses", new { station = "Press" }, "code", "409 paused");
        await Eventually.PassesAsync(async () => Assert.Contains(
            await api.ListAsync("visits?station=Press"), visit => visit.Text("overdue") == "true"));
    }

    [Theory]
    [InlineData("power")]
    [InlineData("channels/1/head")]
    public async Task Every_model_has_a_gap_while_it_lacks_this_and_then_sees_again(string part)
    {
        await using var demo = await DemoRun.StartAsync();
        using var api = new ApiClient(demo.Url);
        await api.ExpectAllUpAsync();
        Assert.Equal(
            ReaderModels.All.Select(model => model.Name).Order(),
            (await api.ListAsync("readers")).Where(reader => OneOfEachModel.Contains(reader.Text("name")))
                .Select(reader => reader.Text("model")).Order());

        await SwitchAllAsync(on: false);
        await ExpectOfAllAsync("gaps?", gap => gap["to"] is null);
        await SwitchAllAsync(on: true);

        await api.ExpectAllUpAsync();
        var now = await api.GetAsync("line");
        await ExpectOfAllAsync(
            $"visits?from={now["now"]}&",
            visit => visit.Time("arrivedAt") > now.Time("now") && visit.Text("arrival") == "seen");
        Assert.All(await api.ListAsync("gaps"), gap => Assert.NotNull(gap["to"]));

        async Task SwitchAllAsync(bool on)
        {
            foreach (var name in OneOfEachModel)
            {
                var state = await PutAsync(api, $"readers/{name}/{part}", new { on });
                var reader = state["readers"]!.AsArray().Single(each => each!.Text("name") == name)!;
                Assert.Equal(
                    (on || part != "power", on || part == "power"),
                    ((bool)reader["powered"]!, (bool)reader["channels"]![0]!["plugged"]!));
            }
        }

        Task ExpectOfAllAsync(string list, Predicate<JsonNode> wanted) => Task.WhenAll(OneOfEachModel.Select(name =>
            Eventually.PassesAsync(async () => Assert.Contains(await api.ListAsync($"{list}reader={name}"), wanted))));
    }

    [Fact]
    public async Task A_viewer_may_only_look_and_a_wrong_request_is_told_why()
    {
        await using var demo = await DemoRun.StartAsync(
            DemoRun.Configure().Settings! with { Keys = [Keys.Board, Keys.Mes] },
            services => services.AddSingleton(new Limits { LongestBypass = TimeSpan.Zero }));
        using var api = new ApiClient(demo.Url);
        (string Route, string Body, string Answer)[] changes =
        [
            ("readers/nobody/power", """{"on":false}""", "404 not-found"),
            ("readers/press/power", "{}", "400 invalid-request"),
            ("readers/press/channels/2/head", """{"on":false}""", "404 not-found"),
            ("line", """{"paused":true,"on":true}""", "400 invalid-request"),
            ("bypasses", """{"station":"Nowhere"}""", "404 not-found"),
            ("bypasses", """{"station":"Press"}""", "504 timeout"),
        ];

        foreach (var (route, body, answer) in changes)
        {
            Assert.Equal("403 forbidden", await AskAsync(Keys.Viewer, route, body));
            Assert.Equal(answer, await AskAsync(Keys.Operator, route, body));
        }

        api.Http.DefaultRequestHeaders.Authorization = new("Bearer", Keys.Viewer);
        Assert.Equal("false", (await api.GetAsync("demo")).Text("paused"));
        Assert.Equal("true", (await api.GetAsync("line")).Text("demo"));
        Assert.NotNull((await api.GetAsync("/openapi/v1.json"))["paths"]!["/api/v1/demo/bypasses"]);

        async Task<string> AskAsync(string key, string route, string body)
        {
            api.Http.DefaultRequestHeaders.Authorization = new("Bearer", key);
            var method = route == "bypasses" ? HttpMethod.Post : HttpMethod.Put;
            return (await api.PostAsync($"demo/{route}", body, method: method)).Body.Show("status code");
        }
    }

    [Fact]
    public async Task A_real_line_has_no_demo_controls()
    {
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press"));

        await line.Api.GetAsync("demo", HttpStatusCode.NotFound);
        Assert.Equal("404 not-found", await line.AskAsync(null, "PUT demo/readers/press/power", """{"on":false}"""));
    }

    private static async Task<IEnumerable<string?>> TagsAsync(ApiClient api, string list) =>
        (await api.ListAsync(list)).Select(item => item.Text("tag"));

    private static async Task<JsonNode> PutAsync(ApiClient api, string route, object body)
    {
        var (status, reply) = await api.PostAsync($"demo/{route}", body, method: HttpMethod.Put);
        Assert.True(status == 200, $"{route} gave {reply}");
        return reply;
    }
}
