using System.Text;
using FleetManager.Links.IoLink;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Access;

public sealed class SecretTests
{
    private const string Login = "password-of-the-master";
    private const string WrongKey = "text-of-a-wrong-key";
    private const string TagPassword = "5EC2E7A1";

    [Fact]
    public async Task No_key_login_or_tag_password_is_in_a_log_an_event_a_trace_a_reply_or_the_output_of_check()
    {
        using var logged = new RecordedLog();
        List<string> shown = [];
        var reader = TestLine.Reader("uhf", "iut-f191-expert", "iolink-json", "Port=1");
        await using var line = new TestLine(
            reader with { Address = new JsonMasterAddress("127.0.0.1", 0) { Login = new("fitter", Login) } })
        {
            Adjust = services => services.AddLogging(log => log.AddProvider(logged)
                .AddFilter<RecordedLog>(category: null, LogLevel.Trace)),
        };
        line.Head("uhf").Place(Samples.A);
        await line.UpAsync();
        line.Lock();

        await UseEverySecretAsync(line, shown);
        foreach (var route in new[] { "readers", "readers/uhf/trace", "events", "gaps", "me", "/health" })
        {
            shown.Add((await line.Api.GetAsync(route)).ToJsonString());
        }

        await CheckAsync(shown);
        await line.StopAsync();

        var text = string.Join('\n', shown.Concat(logged.All.Select(entry => $"{entry.Message} {entry.Exception}")));
        string[] signsOfUse = ["fitter:***", "A wrong key came", "command.started", "write-bank 1", "chief (admin)"];
        string[] secrets =
        [
            Login, Convert.ToBase64String(Encoding.UTF8.GetBytes($"fitter:{Login}")), Keys.Admin, Keys.Chief.Sha256,
            WrongKey, TagPassword, "5E C2 E7 A1",
        ];
        Assert.All(signsOfUse, sign => Assert.Contains(sign, text));
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, text, StringComparison.OrdinalIgnoreCase));
    }

    private static async Task UseEverySecretAsync(TestLine line, List<string> shown)
    {
        using var stranger = line.ClientWith(WrongKey);
        shown.Add($"{await stranger.PostAsync("labels", "")}");
        await line.Api.PostAsync("readers/uhf/trace", new { on = true }, method: HttpMethod.Put);
        string[] commands =
        [
            "set-parameter name=MB value=0",
            $"write-bank bank=passwords offset=0 data={TagPassword}{TagPassword}",
            $"lock expectTag={Samples.A} password={TagPassword}X payload=000802",
            $"lock expectTag={Samples.A} password={TagPassword} payload=000802",
        ];
        List<int> exits = [];
        foreach (var command in commands)
        {
            var result = await Invocation.RunAsync(
                ["command", "uhf", .. command.Split(' '), "--confirm", "--url", line.Url(), "--key", Keys.Admin]);
            shown.Add($"{result}");
            exits.Add(result.Exit);
        }

        Assert.Equal([0, 0, 2, 0], exits);
    }

    private static async Task CheckAsync(List<string> shown)
    {
        using var scratch = new Scratch();
        var file = scratch.PathOf("line.json");
        await File.WriteAllTextAsync(file, $$"""
            { "Fleet": {
              "Readers": { "uhf": {
                "Model": "sg-hf40", "Address": "iolink-json://fitter:{{Login}}@127.0.0.1",
                "Port": 1, "Station": "A" } },
              "Keys": { "chief": { "Sha256": "{{Keys.Chief.Sha256}}", "Role": "admin" } } } }
            """);
        shown.Add($"{await Invocation.RunAsync("check", "--config", file)}");
        shown.Add($"{await Invocation.RunAsync("check", "--config", file, "--json")}");
    }
}
