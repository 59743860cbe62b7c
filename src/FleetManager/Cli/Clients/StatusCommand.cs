using System.CommandLine;
using System.Text.Json;
using FleetManager.Hosting;

namespace FleetManager.Cli.Clients;

/// <summary><c>status</c>: the state of every reader, channel, node and output, and what else is wrong.</summary>
internal static class StatusCommand
{
    private const string Readers = "/readers";
    private const string Nodes = "/nodes";
    private const string Outputs = "/outputs";
    private const string SampleOfReaders = """{"items":[{"since":"2000-01-01T00:00:00Z","channels":[{"number":1}]}]}""";

    /// <summary>The tables have said more about these.</summary>
    private static readonly HashSet<string?> ProblemsInTables =
        [HealthCode.ReadersOffline, HealthCode.ChannelsDown, HealthCode.OutputsFailing];

    public static Command Create(Terminal terminal)
    {
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var onlyOutputs = new Option<bool>("--outputs") { Description = "Show only the outputs." };
        var onlyNodes = new Option<bool>("--nodes") { Description = "Show only the nodes of the cluster." };
        var command = new Command("status", "Show the state of every reader, channel, node and output.")
        {
            onlyOutputs, onlyNodes, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            var route = (arguments.GetValue(onlyOutputs), arguments.GetValue(onlyNodes)) switch
            {
                (true, true) => throw new CommandException("Give --outputs or --nodes, not both.", ExitCode.Usage),
                (true, _) => Outputs,
                (_, true) => Nodes,
                _ => Readers,
            };
            ApiClient.Expect<PageReply<ReaderReply>>(SampleOfReaders);
            ApiClient.Expect<HealthReply>("""{"problems":[],"daysUntilDiskFull":1}""");
            using var api = instance.CreateClient(arguments, terminal);
            var reply = await GetAllAsync(api, route, cancel);
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply.Json);
            }
            else if (route == Outputs)
            {
                PrintAlone<OutputReply>(api, reply, Print, "No output is configured.", terminal);
            }
            else if (route == Nodes)
            {
                PrintAlone<NodeReply>(api, reply, NodeListing.Print, "This instance is in no cluster.", terminal);
            }
            else
            {
                var rest = GetRestAsync(api, cancel);
                PrintAlone<ReaderReply>(api, reply, Print, "No reader is configured.", terminal);
                var (nodes, outputs, health) = await rest;
                PrintBelow<NodeReply>(api, nodes, NodeListing.Print, terminal);
                PrintBelow<OutputReply>(api, outputs, Print, terminal);
                Print(health, terminal);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void PrintAlone<T>(
        ApiClient api, Listing reply, Action<IReadOnlyList<T>, Terminal> print, string ifNone, Terminal terminal)
    {
        if (reply.IsEmpty)
        {
            terminal.Print(ifNone);
        }
        else
        {
            print(api.Parse<PageReply<T>>(reply.Json).Items, terminal);
        }
    }

    private static void PrintBelow<T>(
        ApiClient api, Listing reply, Action<IReadOnlyList<T>, Terminal> print, Terminal terminal)
    {
        if (!reply.IsEmpty)
        {
            terminal.Print();
            print(api.Parse<PageReply<T>>(reply.Json).Items, terminal);
        }
    }

    private static void Print(HealthReply health, Terminal terminal)
    {
        if (health.DaysUntilDiskFull is { } days)
        {
            terminal.Print();
            terminal.Print($"Days until the database's disk is full: about {days}.");
        }

        var table = new Table("PROBLEM", "DETAIL");
        var problems = (health.Problems ?? []).Where(problem => !ProblemsInTables.Contains(problem.Code)).ToList();
        problems.ForEach(problem => table.Add(problem.Code, problem.Detail));
        if (problems.Count > 0)
        {
            terminal.Print();
            table.Print(terminal);
        }
    }

    private static async Task<Rest> GetRestAsync(ApiClient api, CancellationToken cancel) => new(
        await GetAllAsync(api, Nodes, cancel),
        await GetAllAsync(api, Outputs, cancel),
        await api.GetHealthAsync(cancel));

    /// <summary>The route's reply, or its pages joined into one.</summary>
    private static async Task<Listing> GetAllAsync(ApiClient api, string path, CancellationToken cancel)
    {
        var (page, json) = await api.GetAsync<PageReply<object>>(path, cancel);
        if (page.Next is null)
        {
            return new(json, page.Items is []);
        }

        List<object> items = [.. page.Items];
        while (page.Next is { } cursor)
        {
            var route = ApiClient.Route(path, ("cursor", cursor));
            (page, _) = await api.GetAsync<PageReply<object>>(route, cancel);
            items.AddRange(page.Items);
        }

        var joined = string.Join(',', items.Cast<JsonElement>().Select(item => item.GetRawText()));
        return new($$"""{"items":[{{joined}}],"next":null}""", items is []);
    }

    private static void Print(IReadOnlyList<ReaderReply> readers, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var readerTable = new Table("READER", "MODEL", "ADDRESS", "NODE", "STATE", "SINCE", "ERROR");
        var channelTable = new Table("CHANNEL", "STATION", "STATE", "TAGS", "NOTE");
        foreach (var reader in readers)
        {
            readerTable.Add(
                reader.Name,
                reader.Model,
                reader.Address,
                NodeListing.OwnerOf(reader),
                reader.State,
                time.Format(reader.Since),
                reader.Error);
            foreach (var channel in reader.Channels ?? [])
            {
                var state = channel.Reason is null ? channel.State : $"{channel.State} ({channel.Reason})";
                channelTable.Add(
                    $"{reader.Name}/{channel.Number}", channel.Station, state, Tags(channel), Note(channel, reader));
            }
        }

        readerTable.Print(terminal);
        terminal.Print();
        channelTable.Print(terminal);
        terminal.Print();
        var online = readers.Count(reader => reader.State == "online");
        terminal.Print($"{online} of {readers.Count} online. {time.ZoneNote}");
    }

    private static void Print(IReadOnlyList<OutputReply> outputs, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var table = new Table("OUTPUT", "ADDRESS", "STATE", "SINCE", "LAG", "DELIVERED", "ERROR");
        foreach (var output in outputs)
        {
            var passed = output.LastError is { } last ? $"earlier ({time.Format(output.LastErrorAt)}): {last}" : null;
            table.Add(
                output.Name,
                output.Address,
                output.State,
                time.Format(output.Since),
                LocalTime.Duration(output.LagMs),
                $"{output.Delivered}",
                output.Error ?? passed);
        }

        table.Print(terminal);
    }

    private static string? Tags(ChannelReply channel) =>
        channel.Tags is [_, ..] tags ? string.Join(' ', tags) + (channel.State == "down" ? " (last known)" : "") : null;

    // The cause of a gap is often the reader's error or a diagnostic, and is not said twice.
    private static string Note(ChannelReply channel, ReaderReply reader)
    {
        var notes = (channel.Diagnostics ?? []).Select(diagnostic => $"{diagnostic.Code}: {diagnostic.Text}").ToList();
        if (channel.Detail is { } detail && detail != reader.Error && !notes.Exists(note => note.Contains(detail)))
        {
            notes.Insert(0, detail);
        }

        return string.Join("; ", notes);
    }

    private sealed record Listing(string Json, bool IsEmpty);

    /// <summary>What is shown below the readers.</summary>
    private sealed record Rest(Listing Nodes, Listing Outputs, HealthReply Health);
}
