namespace FleetManager.Cli.Clients;

internal sealed class PartArgument()
    : PathArgument("PART", "A label, or the id in hex of the tag that carries the part.");
