using System.CommandLine;
using System.Text.Json.Nodes;
using FleetManager.Cli.Maintenance;
using FleetManager.Http.Routes;

namespace FleetManager.Cli.Clients;

/// <summary><c>history</c>: sends a file of old visits as it was saved, lists imports, and withdraws them.</summary>
internal static class HistoryCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    public static Command Create(Terminal terminal) => new("history", "Bring in visits from before this program.")
    {
        CreateImport(terminal), CreateList(terminal), CreateWithdraw(terminal),
    };

    private static Option<string> SourceOption(string description) =>
        new("--source") { Description = description, HelpName = "NAME", Required = true };

    private static Command CreateImport(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "CSV, xlsx or JSON lines, with time, station and tag, and perhaps departure and label.",
        };
        var source = SourceOption("Where it comes from. Its visits have that for their reader.");
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Only show what is understood of the file.",
            Arity = ArgumentArity.Zero,
        };
        var (log, instance, json) = (new LogOptions(), new InstanceOptions(), new JsonOption());
        var command = new Command("import", "Import the visits in a file: all, or none if a row is wrong.") { file };
        Array.ForEach([source, dryRun, .. log.All, instance.Url, instance.Key, json], command.Add);
        command.SetAction(async (arguments, cancel) =>
        {
            var (path, isDryRun) = (arguments.GetRequiredValue(file), arguments.GetValue(dryRun));
            var name = arguments.GetRequiredValue(source);
            var route = ApiClient.Route(
                ImportRoutes.Path,
                [("source", name), ("dryRun", isDryRun ? "true" : null), .. log.Query(arguments, terminal)]);
            using var api = instance.CreateClient(arguments, terminal);
            await using var bytes = LabelsCommand.OpenFile(path);
            var sending = api.PostCsvAsync(route, bytes, fault => terminal.Warn($"{path}, {fault}"), cancel);
            await ShowProgressAsync(sending, api, name, terminal, cancel);
            var reply = await sending;
            var report = api.Parse<ImportReportReply>(reply);
            json.Print(arguments, terminal, reply, () => ImportListing.Print(report, path, terminal));
            return ExitCode.Done;
        });
        return command;
    }

    private static Command CreateList(Terminal terminal)
    {
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var command = new Command("imports", "List the imports.") { instance.Url, instance.Key, json };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var (page, reply) = await api.GetAsync<PageReply<ListedImportReply>>(ImportListing.Route, cancel);
            json.Print(arguments, terminal, reply, () => ImportListing.Print(page.Items, terminal));
            return ExitCode.Done;
        });
        return command;
    }

    private static Command CreateWithdraw(Terminal terminal)
    {
        var source = SourceOption("The source whose visits are withdrawn, from all its files.");
        var reason = new ReasonOption { Required = false };
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var command = new Command("withdraw", "Withdraw all that was imported from a source.")
        {
            source, reason, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var route = ApiClient.Route(ImportRoutes.Path, Filters.Query([source, reason], arguments));
            var reply = await api.SendAsync(HttpMethod.Delete, route, new JsonObject(), idempotencyKey: null, cancel);
            var (name, visits) = api.Parse<WithdrawalReply>(reply);
            json.Print(arguments, terminal, reply, () => terminal.Print(visits == 0
                ? $"The visits from {name} had been withdrawn already."
                : $"Withdrew {Counted.Of(visits, "visit")} from {name}."));
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>It says nothing of a file that is done within a moment.</summary>
    private static async Task ShowProgressAsync(
        Task import, ApiClient api, string source, Terminal terminal, CancellationToken cancel)
    {
        var (lines, hasBegun) = (new ProgressLines(terminal), false);
        while (await Task.WhenAny(import, Task.Delay(ProgressInterval, terminal.Time, cancel)) != import
            && !cancel.IsCancellationRequested)
        {
            var own = (await ImportListing.TryReadAsync(api, cancel)).LastOrDefault(
                each => each.State == "storing" && each.Source == source.Trim());
            hasBegun |= own is not null;
            if (own is not null)
            {
                lines.Show($"Storing {Counted.Of(own.Visits, "visit")}", (double)own.Stored / own.Visits);
            }
            else if (!hasBegun && !import.IsCompleted)
            {
                lines.Show("Reading and checking the file", share: null);
            }
        }
    }

    private sealed record WithdrawalReply(string Source, long Withdrawn);
}
