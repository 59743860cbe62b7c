using System.Runtime.Versioning;
using System.ServiceProcess;
using FleetManager.Cli;
using Microsoft.Extensions.Hosting.WindowsServices;

namespace FleetManager.Services;

/// <summary>
/// Runs the whole command line as a Windows service. A host's lifetime would meet the service manager only once the
/// configuration is read and the database open, so a fault in either would show as a mere timeout.
/// </summary>
internal static class WindowsService
{
    /// <summary>Also its source in the event log.</summary>
    public const string Name = "FleetManager";

    [SupportedOSPlatformGuard("windows")]
    public static bool IsThisProcess => WindowsServiceHelpers.IsWindowsService();

    [SupportedOSPlatform("windows")]
    public static int Run(string[] args)
    {
        // A service starts in System32, where nobody keeps a configuration.
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        using var service = new Service(args);
        ServiceBase.Run(service);
        return service.ExitCode;
    }

    [SupportedOSPlatform("windows")]
    private sealed class Service : ServiceBase
    {
        /// <summary>Windows' ERROR_BAD_CONFIGURATION.</summary>
        private const int BadConfiguration = 1610;

        private readonly string[] _args;
        private readonly CancellationTokenSource _stop = new();
        private Task<int> _command = Task.FromResult(Cli.ExitCode.Done);

        public Service(string[] args) => (_args, ServiceName, CanShutdown, AutoLog) = (args, Name, true, false);

        protected override void OnStart(string[] args)
        {
            _command = Task.Run(RunCommand);
            _command.ContinueWith(ended => OnCommandEnded(ended.IsCompletedSuccessfully ? ended.Result : null));
        }

        protected override void OnStop()
        {
            _stop.Cancel();
            Task.WaitAny(_command);
        }

        protected override void OnShutdown() => OnStop();

        /// <summary>With no console, what a failed command has said becomes one entry in the event log.</summary>
        private int RunCommand()
        {
            using var errors = new StringWriter();
            var terminal = Terminal.OfThisProcess() with { Error = errors };
            var code = CommandLine.Run(_args, terminal, _stop.Token);
            if (code != Cli.ExitCode.Done)
            {
                using var log = LoggerFactory.Create(ServiceLog.ToEventLog);
                log.CreateLogger(Name).LogError("{Errors}", errors.ToString());
            }

            return code;
        }

        /// <summary>Windows restarts a service whose process just ends, but not one that says it has stopped.</summary>
        private void OnCommandEnded(int? code)
        {
            if (_stop.IsCancellationRequested)
            {
                return;
            }

            if (code is not (Cli.ExitCode.Done or Cli.ExitCode.Usage))
            {
                Environment.Exit(Cli.ExitCode.Failed);
            }

            ExitCode = code == Cli.ExitCode.Usage ? BadConfiguration : 0;
            Stop();
        }
    }
}
