using System.CommandLine;
using System.Text.Json.Nodes;
using FleetManager.Cli.Clients;

namespace FleetManager.Cli.Commissioning;

/// <summary><c>trace</c>: prints all that passes between a running instance and one of its readers.</summary>
internal static class TraceCommand
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        var (reader, instance) =
            (new Argument<string>("READER") { Description = "The reader's name." }, new InstanceOptions());
        var reconnect = new Option<bool>("--reconnect")
        {
            Description = "Begin with a new connection, so that the trace can be replayed. This causes a short gap.",
            Arity = ArgumentArity.Zero,
        };
        var command = new Command("trace", "Print a reader's wire trace until Ctrl-C.")
        {
            reader, reconnect, instance.Url, instance.Key,
        };
        command.SetAction(async (arguments, stop) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var route = $"/readers/{Uri.EscapeDataString(arguments.GetRequiredValue(reader))}/trace";
            var on = new JsonObject { ["on"] = true, ["reconnect"] = arguments.GetValue(reconnect) };
            var start = api.Parse<TraceReply>(await api.SendAsync(HttpMethod.Put, route, on, null, stop));
            terminal.Warn("Tracing; Ctrl-C stops.");
            try
            {
                await FollowAsync(api, route, start.First, terminal, stop);
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // The usual way to end it.
            }

            await api.SendAsync(HttpMethod.Put, route, new JsonObject { ["on"] = false }, null, CancellationToken.None);
            return ExitCode.Done;
        });
        return command;
    }

    private static async Task FollowAsync(
        ApiClient api, string route, long next, Terminal terminal, CancellationToken stop)
    {
        using var ticks = new PeriodicTimer(Refresh, terminal.Time);
        while (!terminal.IsOutputClosed() && await ticks.WaitForNextTickAsync(stop))
        {
            var (page, _) = await api.GetAsync<TraceReply>($"{route}?line={next}", stop);
            if (page.First > next)
            {
                terminal.Print($"# {page.First - next} lines were lost");
            }

            Array.ForEach(page.Lines ?? [], terminal.Print);
            next = page.First + (page.Lines?.Length ?? 0);
            if (!page.On)
            {
                throw new CommandException("The trace has been switched off, or the instance was restarted.");
            }
        }
    }

    private sealed record TraceReply(bool On, long First, string[]? Lines);
}
