using FleetManager.Cli;

return await CommandLine.RunAsync(args, Terminal.OfThisProcess());
