using System.CommandLine;
using System.Text.Json;

namespace FleetManager.Cli.Clients;

/// <summary><c>status</c>: the state of every reader, channel and output.</summary>
internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var onlyOutputs = new Option<bool>("--outputs") { Description = "Show only the outputs." };
        var command = new Command("status", "Show the state of every reader, channel and output.")
        {
            onlyOutputs, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var showsReaders = !arguments.GetValue(onlyOutputs);
            var reply = await GetAllAsync(api, showsReaders ? "/readers" : "/outputs", cancel);
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply);
                return ExitCode.Done;
            }

            if (showsReaders)
            {
                Print(api.Parse<PageReply<ReaderReply>>(reply).Items, terminal);
                reply = await GetAllAsync(api, "/outputs", cancel);
            }

            if (api.Parse<PageReply<OutputReply>>(reply).Items is [_, ..] outputs)
            {
                Print(outputs, terminal, afterReaders: showsReaders);
            }
            else if (!showsReaders)
            {
                terminal.Print("No output is configured.");
            }

            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>The route's reply, or its pages joined into one.</summary>
    private static async Task<string> GetAllAsync(ApiClient api, string path, CancellationToken cancel)
    {
        var (page, json) = await api.GetAsync<PageReply<JsonElement>>(path, cancel);
        if (page.Next is null)
        {
            return json;
        }

        List<JsonElement> items = [.. page.Items];
        while (page.Next is { } cursor)
        {
            var route = ApiClient.Route(path, ("cursor", cursor));
            (page, _) = await api.GetAsync<PageReply<JsonElement>>(route, cancel);
            items.AddRange(page.Items);
        }

        return $$"""{"items":[{{string.Join(',', items.Select(item => item.GetRawText()))}}],"next":null}""";
    }

    private static void Print(IReadOnlyList<ReaderReply> readers, Terminal terminal)
    {
        if (readers.Count == 0)
        {
            terminal.Print("No reader is configured.");
            return;
        }

        var time = new LocalTime(terminal.Time);
        var readerTable = new Table("READER", "MODEL", "ADDRESS", "STATE", "SINCE", "ERROR");
        var channelTable = new Table("CHANNEL", "STATION", "STATE", "TAGS", "NOTE");
        foreach (var reader in readers)
        {
            readerTable.Add(
                reader.Name, reader.Model, reader.Address, reader.State, time.Format(reader.Since), reader.Error);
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

    private static void Print(IReadOnlyList<OutputReply> outputs, Terminal terminal, bool afterReaders)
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

        if (afterReaders)
        {
            terminal.Print();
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
}
