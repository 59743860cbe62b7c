using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting;

/// <summary>Logs each of the node's problems when it begins and ends, in place of every failed attempt.</summary>
internal sealed partial class HealthLog(Fleet fleet, Node node, NodeHealth health, ILogger<HealthLog> log)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        HashSet<string> logged = [];
        using var ticks = new PeriodicTimer(Interval, node.Time);
        while (await ticks.WaitForNextTickAsync(stoppingToken))
        {
            if (await TryCheckAsync(stoppingToken) is not { } problems)
            {
                continue;
            }

            foreach (var problem in problems.Where(problem => logged.Add(problem.Code)))
            {
                var level = problem.Status == HealthStatus.Unhealthy ? LogLevel.Error : LogLevel.Warning;
                ProblemBegan(log, level, problem.Code, problem.Detail);
            }

            foreach (var code in logged.Except(problems.Select(problem => problem.Code)).ToList())
            {
                logged.Remove(code);
                ProblemEnded(log, code);
            }
        }
    }

    [LoggerMessage(EventId = 5, Message = "{Code}: {Detail}")]
    private static partial void ProblemBegan(ILogger log, LogLevel level, string code, string detail);

    [LoggerMessage(6, LogLevel.Information, "{Code} has ended")]
    private static partial void ProblemEnded(ILogger log, string code);

    /// <summary>A start is no news, unless the journal holds it up. The projection logs its own changes.</summary>
    private bool IsNews(HealthProblem problem) => problem.Code switch
    {
        HealthCode.Starting => node.Commits.Fault is not null,
        var code => code is not (HealthCode.HistoryStalled or HealthCode.HistoryRebuilding),
    };

    /// <returns>Null if the actors are too busy to say.</returns>
    private async Task<List<HealthProblem>?> TryCheckAsync(CancellationToken stop)
    {
        try
        {
            return [.. health.ProblemsIn(await fleet.GetNodeStatusAsync(stop)).Where(IsNews)];
        }
        catch (Exception e) when (e is AskTimeoutException or Akka.Hosting.MissingActorRegistryEntryException)
        {
            return null;
        }
    }
}
