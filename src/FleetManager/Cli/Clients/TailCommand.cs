using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>tail</c>: events as they happen, one a line.</summary>
internal static class TailCommand
{
    private static readonly TimeSpan OutputCheckInterval = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        var after = new Option<string>("--after")
        {
            Description = "Start after this position; 0 for the whole history. [default: from now]",
            HelpName = "POSITION",
        };
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var command = new Command("tail", "Print events as they happen, until Ctrl-C.")
        {
            after, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var time = new LocalTime(terminal.Time);
            var stream = new EventFollower(api, terminal, arguments.GetValue(after));
            Action<string> print = arguments.GetValue(json)
                ? data => terminal.PrintJson(data.Replace('\n', ' '))
                : data => terminal.Print(EventLine.From(api.Parse<EventReply>(data), time));

            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            await using var watch = terminal.Time.CreateTimer(
                _ => StopIfUnread(terminal, stop), null, OutputCheckInterval, OutputCheckInterval);
            try
            {
                await stream.FollowAsync(print, arguments.GetValue(json) ? null : time.ZoneNote, stop.Token);
            }
            catch (Exception) when (stop.IsCancellationRequested)
            {
                // This is how the command ends.
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void StopIfUnread(Terminal terminal, CancellationTokenSource stop)
    {
        if (terminal.IsOutputClosed())
        {
            // Not Cancel, which would run the rest of the command here, where it waits for this timer.
            _ = stop.CancelAsync();
        }
    }
}
