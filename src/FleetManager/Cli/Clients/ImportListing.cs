using FleetManager.History.Queries;
using FleetManager.Http.Routes;

namespace FleetManager.Cli.Clients;

/// <summary>Imports of old history, for people.</summary>
internal static class ImportListing
{
    public static string Route => $"{ImportRoutes.Path}?limit={Paging.MaxLimit}";

    /// <summary>For a hint, which must not fail its command.</summary>
    public static async Task<IReadOnlyList<ListedImportReply>> TryReadAsync(ApiClient api, CancellationToken cancel)
    {
        try
        {
            return (await api.GetAsync<PageReply<ListedImportReply>>(Route, cancel)).Value.Items;
        }
        catch (Exception e) when (e is CommandException or OperationCanceledException)
        {
            return [];
        }
    }

    public static void Print(ImportReportReply report, string path, Terminal terminal)
    {
        if (report.Encoding is { } encoding)
        {
            terminal.Warn(LogOptions.NoteOnEncoding(path, encoding));
        }

        var time = new LocalTime(terminal.Time);
        var ignored = report.Ignored is [] ? "" : $" Not read: {string.Join(", ", report.Ignored)}.";
        var columns = report.Columns.Select(each => $"{each.Key}={each.Value}");
        terminal.Print($"Columns: {string.Join(", ", columns)}.{ignored}");
        if (report.DryRun)
        {
            var sample = new Table("ROW", "TAG", "LABEL", "STATION", "ARRIVED", "DEPARTED");
            report.Sample.ForEach(visit => sample.Add(
                $"{visit.Row}", visit.Tag, visit.Label, visit.Station,
                time.Format(visit.ArrivedAt), time.Format(visit.DepartedAt)));
            terminal.Print();
            sample.Print(terminal);
        }

        var stations = new Table("STATION", "VISITS", "FROM", "TO");
        report.Stations.ForEach(
            each => stations.Add(each.Name, $"{each.Visits}", time.Format(each.From), time.Format(each.To)));
        terminal.Print();
        stations.Print(terminal);
        terminal.Print();
        terminal.Print(time.ZoneNote);
        terminal.Print(Outcome(report));
    }

    public static void Print(IReadOnlyList<ListedImportReply> imports, Terminal terminal)
    {
        if (imports is [])
        {
            terminal.Print("No history has been imported.");
            return;
        }

        var time = new LocalTime(terminal.Time);
        var table = new Table("SOURCE", "VISITS", "FROM", "TO", "IMPORTED", "BY", "STATE");
        foreach (var each in imports)
        {
            var state = each switch
            {
                { Withdrawn: var (at, by, reason) } =>
                    $"withdrawn {time.Format(at)} by {by}{(reason is null ? "" : $": {reason}")}",
                { State: "storing" } => $"storing: {each.Stored} so far",
                _ => each.State,
            };
            table.Add(
                each.Source, $"{each.Visits}", time.Format(each.From), time.Format(each.To), time.Format(each.At),
                each.By, state);
        }

        table.Print(terminal);
        terminal.Print();
        terminal.Print(time.ZoneNote);
    }

    private static string Outcome(ImportReportReply report)
    {
        (int Count, string What)[] others =
        [
            (report.Merged, "merged into other rows' visits"),
            (report.Repeated, "repeated in the file"),
            (report.Known, "imported before"),
        ];
        var rest = string.Concat(others.Where(each => each.Count > 0).Select(each => $"; {each.Count} {each.What}"));
        return $"{Counted.Of(report.Rows, "row")} of {Counted.Of(report.Tags, "tag")}{rest}. " + (report.DryRun
            ? $"Without --dry-run, this would import {Counted.Of(report.Imported, "visit")} from {report.Source}."
            : $"Imported {Counted.Of(report.Imported, "visit")} from {report.Source}.");
    }
}
