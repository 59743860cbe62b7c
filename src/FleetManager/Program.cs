using FleetManager.Cli;
using FleetManager.Services;

return WindowsService.IsThisProcess
    ? WindowsService.Run(args)
    : await CommandLine.RunAsync(args, Terminal.OfThisProcess());
