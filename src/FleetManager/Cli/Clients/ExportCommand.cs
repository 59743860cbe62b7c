using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>export</c>: every visit that matches, as a file to send on.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var of = new Option<string>("--of")
        {
            Description = "Any visits, only those with deviations, or a recall. [default: visits]",
        }.AcceptOnlyFromAmong("visits", "deviations", "recall");
        Option[] filters = [of, .. Filters.OfVisits(terminal.Time), Filters.Route, Filters.Kind];
        var (file, instance) = (new ExportOptions(terminal, "standard output"), new InstanceOptions());
        var command = new Command("export", "Save visits as CSV, an Excel workbook, EPCIS or Parquet.");
        Array.ForEach([.. file.All, .. filters, instance.Url, instance.Key], command.Add);
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var selection = Filters.Query(filters, arguments);
            await file.Prepare(arguments, api)(selection, cancel);
            await UnknownNames.WarnAsync(api, selection, terminal, cancel);
            return ExitCode.Done;
        });
        return command;
    }
}
