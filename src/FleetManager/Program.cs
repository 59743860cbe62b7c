using FleetManager.Cli;
using FleetManager.Services;

return WindowsService.IsThisProcess
    ? WindowsService.Run(args)
    : CommandLine.Run(args, Terminal.OfThisProcess(), StopSignals.Listen());
