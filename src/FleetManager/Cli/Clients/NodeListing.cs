namespace FleetManager.Cli.Clients;

/// <summary>The nodes of a cluster, as <c>status</c> shows them.</summary>
internal static class NodeListing
{
    public static void Print(IReadOnlyList<NodeReply> nodes, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var table = new Table("NODE", "ADDRESS", "STATE", "SINCE", "READERS", "VERSION", "CLOCK", "NOTE");
        foreach (var node in nodes)
        {
            string?[] notes =
            [
                node.Oldest == true ? "oldest: runs the history, alerts and outputs" : null,
                node.LineDiffers == true ? "its file describes another line than the oldest's" : null,
            ];
            table.Add(
                node.Name,
                node.Address,
                node.State,
                time.Format(node.Since),
                $"{node.Readers?.Count}",
                node.Version,
                (node.ClockOffsetMs >= 1 ? "+" : "") + LocalTime.Duration((long?)node.ClockOffsetMs),
                string.Join("; ", notes.OfType<string>()));
        }

        table.Print(terminal);
    }

    /// <summary>A reader's node. Null without a cluster.</summary>
    public static string? OwnerOf(ReaderReply reader) => (reader.Node, reader.PinnedTo) switch
    {
        (var node, null) => node,
        var (node, pin) when node == pin => $"{node} (pinned)",
        var (node, pin) => $"{node ?? "none"} (pinned to {pin})",
    };
}
