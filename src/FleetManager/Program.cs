using System.Text.Json;
using FleetManager.Cli;
using FleetManager.Services;

// Nearly every command needs the serializer, which takes as long to set up as the command line does to parse.
ThreadPool.QueueUserWorkItem(_ => JsonSerializerOptions.Web.GetTypeInfo(typeof(string)));

return WindowsService.IsThisProcess
    ? WindowsService.Run(args)
    : CommandLine.Run(args, Terminal.OfThisProcess(), StopSignals.Listen());
