using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary>The zone of a file's times. The instance may run in another, so it is always told.</summary>
internal sealed class ZoneOption : Option<string>
{
    public ZoneOption()
        : base("--zone")
    {
        Description = "The zone of the file's times, such as Europe/Berlin or UTC. [default: the local one]";
        HelpName = "ZONE";
    }

    public string Read(ParseResult arguments, Terminal terminal)
    {
        var local = terminal.Time.LocalTimeZone;
        return arguments.GetValue(this)
            ?? (!local.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(local.Id, out var id) ? id : local.Id);
    }
}
