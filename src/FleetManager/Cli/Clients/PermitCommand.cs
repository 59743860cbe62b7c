using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FleetManager.Cli.Clients;

/// <summary><c>permit</c>: asks as a station's PLC would.</summary>
internal static class PermitCommand
{
    public static Command Create(Terminal terminal)
    {
        var station = new PathArgument("STATION", "The station's name.", "a station");
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var tag = new Option<string>("--tag") { Description = "One of the tags that are there.", HelpName = "TAG" };
        var command = new Command(
            "permit", "Ask whether the part at a station may be worked. The answer counts, as if the PLC had asked.")
        {
            station, tag, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var route = $"{station.RouteIn(arguments, "stations")}/permit";
            var body = new JsonObject { ["tag"] = arguments.GetValue(tag) };
            var reply = await api.SendAsync(HttpMethod.Post, route, body, idempotencyKey: null, cancel);
            var permit = api.Parse<PermitReply>(reply);
            json.Print(arguments, terminal, reply, () => Print(permit, terminal));
            return permit.Allowed ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static void Print(PermitReply permit, Terminal terminal)
    {
        var named = (permit.Label ?? permit.Tag) is { } part ? $": {part}" : "";
        terminal.Print($"{(permit.Allowed ? "Allowed" : "Refused")}{named}");
        foreach (var (code, text) in permit.Reasons ?? [])
        {
            terminal.Print($"  {code}: {text}");
        }
    }
}

internal sealed record PermitReply(
    [property: JsonRequired] bool Allowed, IReadOnlyList<RefusalReply>? Reasons, string? Tag, string? Label);

internal sealed record RefusalReply(string? Code, string? Text);
