using FleetManager.Domain.Commands;
using FleetManager.Domain.IoLink;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IoLink;

/// <summary>
/// A master's port, as a head's driver sees it. Each call throws a <see cref="HeadException"/> if the head is gone or
/// its data invalid, and a <see cref="JobException"/> if the request is refused.
/// </summary>
internal sealed class HeadPort(TimeSpan pollInterval, IProtocolOutput output)
{
    /// <summary>A head has one channel.</summary>
    public const int Channel = 1;

    /// <summary>Half a head's cycle: asking sooner for its answer would only load the master.</summary>
    private static readonly TimeSpan EagerInterval = TimeSpan.FromMilliseconds(2);

    private Step? _sleep;
    private Step<MasterReply>? _reply;
    private TimeSpan _polledAt = -pollInterval;

    public TimeSpan Now { get; private set; }

    public TimeSpan Deadline { get; private set; } = TimeSpan.MaxValue;

    public IProtocolOutput Output => output;

    /// <summary>The next input image.</summary>
    /// <param name="eager">True in the middle of a handshake, when the usual interval would only slow it.</param>
    public async Step<byte[]> Poll(bool eager = false)
    {
        await SleepUntil(_polledAt + (eager && EagerInterval < pollInterval ? EagerInterval : pollInterval));
        _polledAt = Now;
        return (await Ask<MasterReply.Data>(new MasterRequest.ReadInput())).Bytes;
    }

    /// <summary>Sets the output image. The head answers a cycle or more later.</summary>
    public Step Write(byte[] image) => Ask<MasterReply.Done>(new MasterRequest.WriteOutput([.. image]));

    public async Step<byte[]> ReadParameter(int index, int subindex = 0) =>
        (await Ask<MasterReply.Data>(new MasterRequest.ReadParameter(index, subindex))).Bytes;

    public Step WriteParameter(int index, int subindex, byte[] value) =>
        Ask<MasterReply.Done>(new MasterRequest.WriteParameter(index, subindex, value));

    public Step<MasterReply.Identity> Identify() => Ask<MasterReply.Identity>(new MasterRequest.Identify());

    public async Step SleepUntil(TimeSpan due)
    {
        if (due > Now)
        {
            Deadline = due;
            await (_sleep = new Step());
        }
    }

    public void Wake(TimeSpan now)
    {
        Now = now;
        if (now >= Deadline && _sleep is { } sleep)
        {
            (_sleep, Deadline) = (null, TimeSpan.MaxValue);
            sleep.Complete();
        }
    }

    public void Receive(MasterReply reply, TimeSpan now)
    {
        Now = now;
        output.Alive();
        var waiting = _reply;
        _reply = null;
        waiting?.Complete(reply);
    }

    private async Step<T> Ask<T>(MasterRequest request)
        where T : MasterReply
    {
        var answer = _reply = new Step<MasterReply>();
        output.Ask(request);
        return await answer switch
        {
            T expected => expected,
            MasterReply.NoDevice gone => throw new HeadException(GapReason.NoHead, gone.Detail),
            MasterReply.Invalid invalid => throw new HeadException(reason: null, invalid.Detail),
            MasterReply.Refused no => throw new JobException(FailureCode.DeviceError, no.Detail, no.Code),
            var other => throw new InvalidOperationException($"{other} is no answer to {request}."),
        };
    }
}
