using FleetManager.Domain.IoLink;

namespace FleetManager.Links.IoLink;

/// <summary>
/// Runs ISDU parameters, one at a time. A head may take seconds over one, so the caller is told that it is pending, and
/// polls go on beside it if the master allows that.
/// </summary>
internal sealed class BackgroundParameters(IMasterClient client, Reconnects reconnects)
{
    /// <summary>How long the master gets to show that it serves other requests meanwhile.</summary>
    public static readonly TimeSpan TrialWait = TimeSpan.FromMilliseconds(150);

    /// <summary>Short, so that every head hears why it waits before its connection gives up on the master.</summary>
    private static readonly TimeSpan BusyWait = TimeSpan.FromMilliseconds(20);

    private readonly Dictionary<int, Task<MasterReply>> _outcomes = [];
    private (int Port, Task Done) _latest = (0, Task.CompletedTask);

    /// <summary>
    /// A harmless read, sent while the latest parameter runs, to see whether the master answers meanwhile. A real
    /// request is not risked for that: it might hang, and a write would then have an unknown outcome.
    /// </summary>
    private Task<bool>? _trial;

    private MasterReply.Busy Busy =>
        new($"the master serves nothing else until port {_latest.Port} has answered an ISDU");

    public async Task<MasterReply> BeginAsync(int port, MasterRequest request, CancellationToken cancel)
    {
        if (!_latest.Done.IsCompleted)
        {
            return Busy;
        }

        await EndTrialAsync();
        _latest = (port, _outcomes[port] = RunAsync(port, request, cancel));
        await WaitAsync(_latest.Done, client.ParameterWait + reconnects.Allowance, cancel);
        return await CollectAsync(port);
    }

    public async Task<MasterReply> CollectAsync(int port) =>
        _outcomes[port] is { IsCompleted: true } outcome ? await outcome : new MasterReply.Pending();

    /// <returns>Null if a request may be sent now.</returns>
    public async Task<MasterReply.Busy?> FindObstacleAsync(CancellationToken cancel)
    {
        if (!_latest.Done.IsCompleted)
        {
            var wait = _trial is null ? TrialWait + reconnects.Allowance : BusyWait;
            _trial ??= RunTrialAsync(_latest.Port, _latest.Done, cancel);
            var hasFailed = _trial is { IsCompletedSuccessfully: true, Result: false };
            await WaitAsync(hasFailed ? _latest.Done : _trial, wait, cancel);
        }

        if (_latest.Done.IsCompleted)
        {
            await EndTrialAsync();
            return null;
        }

        var isServed = _trial is { IsCompletedSuccessfully: true, Result: true };
        client.Facts[MasterFacts.AnswersMeanwhile] = MasterFacts.Of(isServed);
        return isServed ? null : Busy;
    }

    private async Task WaitAsync(Task task, TimeSpan limit, CancellationToken cancel)
    {
        await task.WaitAsync(limit, reconnects.Time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
    }

    /// <summary>A failure is this parameter's alone. If the master has gone, the next poll finds that out.</summary>
    private async Task<MasterReply> RunAsync(int port, MasterRequest request, CancellationToken cancel)
    {
        try
        {
            return await client.AskAsync(port, request, cancel);
        }
        catch (Exception e) when (e is LinkException or UnansweredWriteException)
        {
            return request.Changes()
                ? new MasterReply.Interrupted(e.Message)
                : new MasterReply.Refused("isdu-lost", e.Message);
        }
    }

    /// <returns>Whether the master has answered at all. The trial is given up when the parameter ends.</returns>
    private async Task<bool> RunTrialAsync(int port, Task parameter, CancellationToken cancel)
    {
        using var needless = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var reading = client.ReadOutputAsync(port, needless.Token);
        await Task.WhenAny(reading, parameter);
        await needless.CancelAsync();
        await ((Task)reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return reading.IsCompletedSuccessfully;
    }

    private async Task EndTrialAsync()
    {
        await (_trial ?? Task.CompletedTask);
        _trial = null;
    }
}
