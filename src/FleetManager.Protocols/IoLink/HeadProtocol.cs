using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Domain.IoLink;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IoLink;

/// <summary>
/// What all IO-Link heads have in common: finding the head, starting its driver, fitting commands between its polls,
/// and starting anew when it is lost.
/// </summary>
internal sealed class HeadProtocol(TimeSpan pollInterval, IProtocolOutput output, Func<HeadPort, IHead> createHead)
    : IMasterProtocol
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly HeadPort _port = new(pollInterval, output);
    private Step? _life;
    private HeadException? _lost;
    private (Job Job, Step<JsonObject> Done)? _waiting;

    public TimeSpan Deadline => _life is null ? TimeSpan.Zero : _port.Deadline;

    public TimeSpan Heartbeat => pollInterval > RetryDelay ? pollInterval : RetryDelay;

    public void Wake(TimeSpan now)
    {
        _port.Wake(now);

        // Only a bug ends it, and that is for the connection's supervisor.
        (_life ??= Live()).GetResult();
    }

    public void Receive(MasterReply reply, TimeSpan now)
    {
        _port.Receive(reply, now);
        _life?.GetResult();
    }

    public Step<JsonObject> Run(Job job)
    {
        var done = new Step<JsonObject>();

        // Parameters stay within reach of a lost head, since one of them may be what keeps it from starting.
        if (_lost is { Reason: not null } loss && !IoLinkModel.Parameters.Has(job))
        {
            done.Fail(Offline(loss));
        }
        else
        {
            _waiting = (job, done);
        }

        return done;
    }

    private static JobException Offline(HeadException loss) =>
        new(FailureCode.Offline, loss.Message, loss.Diagnostic?.Code);

    private async Step Live()
    {
        while (true)
        {
            var loss = _lost = await DriveUntilLost();
            Report(loss);
            await RunWaiting(_ => throw Offline(loss));

            // A mere doubt is no gap, so the head may not go unwatched for it.
            await _port.SleepUntil(_port.Now + (loss.Reason is null ? pollInterval : RetryDelay));
        }
    }

    private async Step<HeadException> DriveUntilLost()
    {
        try
        {
            var head = createHead(_port);
            await head.Start(await _port.Identify());
            _lost = null;
            output.Diagnosed(HeadPort.Channel, []);
            while (true)
            {
                await head.Track();
                if (await RunWaiting(head.Run) is { } loss)
                {
                    return loss;
                }
            }
        }
        catch (HeadException loss)
        {
            return loss;
        }
        catch (JobException e)
        {
            return HeadException.From(e);
        }
    }

    /// <returns>The loss of the head, if that is what ended the command.</returns>
    private async Step<HeadException?> RunWaiting(Func<Job, Step<JsonObject>> run)
    {
        if (_waiting is not var (job, done))
        {
            return null;
        }

        _waiting = null;
        try
        {
            done.Complete(await (IoLinkModel.Parameters.Has(job) ? IoLinkModel.Parameters.Run(_port, job) : run(job)));
        }
        catch (JobException e)
        {
            done.Fail(e);
            return null;
        }
        catch (HeadException loss)
        {
            done.Fail(Offline(loss));
            return loss;
        }

        // A parameter may have changed how the head talks, so its driver starts anew.
        return job.MayHaveChanged && IoLinkModel.Parameters.Has(job)
            ? new HeadException(reason: null, "a parameter of the head was changed")
            : null;
    }

    private void Report(HeadException loss)
    {
        output.Diagnosed(HeadPort.Channel, loss.Diagnostic is { } diagnostic ? [diagnostic] : []);
        if (loss.Reason is { } reason)
        {
            output.Blind(HeadPort.Channel, reason, loss.Message);
        }
        else
        {
            output.Unsure(HeadPort.Channel, loss.Message);
        }
    }
}
