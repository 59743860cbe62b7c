using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IutF191Expert;

/// <summary>Carries telegrams to and from the head, a fragment at a time (8.5).</summary>
/// <param name="waiting">Called while the head lets us wait, so that reports go on.</param>
internal sealed class Handshake(HeadPort port, TimeSpan timeout, Action waiting)
{
    /// <summary>A head that keeps talking, but never says what is awaited, gets this many time-outs.</summary>
    private const int Patience = 5;

    /// <summary>For this long after a fragment another is likely, and is polled for eagerly.</summary>
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(30);

    private readonly Queue<Reply> _inbox = [];
    private readonly Fragments _incoming = new();
    private ControlBits _control;
    private byte[] _offered = [];
    private TimeSpan _activeAt;
    private TimeSpan _askedAt;

    /// <summary>False until <see cref="Reset"/>, and after any failure that leaves the head's state unknown.</summary>
    public bool IsInStep { get; private set; }

    /// <summary>How long the head had had nothing to say, at the least, when it was last polled.</summary>
    public TimeSpan Quiet => _incoming.IsMidway || _inbox.Count > 0 ? TimeSpan.Zero : _askedAt - _activeAt;

    /// <summary>Empties the head's queue, and ends whatever it was doing. That may be a continuous write.</summary>
    public async Step Reset()
    {
        IsInStep = false;
        var since = port.Now;
        await Set(~Fragments.ControlOf(await Poll()), []);
        ControlBits seen;
        while (Differs(seen = Fragments.ControlOf(await Poll()), ControlBits.Delete))
        {
            KeepWaiting(since, "the delete bit. Is it in Expert mode, and does a PLC own the master's outputs?");
        }

        await Set(~seen ^ ControlBits.Delete, []);
        _incoming.Clear();
        _inbox.Clear();
        await Send(new Request(Opcode.Quit));
        do
        {
            IsInStep = (await Expect(Opcode.Quit, since)).Code == Opcode.Quit;
        }
        while (!IsInStep);
    }

    public async Step Send(Request request)
    {
        foreach (var frame in Fragments.Split(request.Body))
        {
            var since = port.Now;
            await Set(_control ^ ControlBits.Master, frame);
            while (_offered.Length > 0)
            {
                KeepWaiting(since, $"the handshake for {request.Code.Mnemonic()}. Does a PLC own the outputs?");
                await Exchange();
            }
        }
    }

    /// <summary>The next telegram, after one poll at most.</summary>
    public async Step<Reply?> Receive()
    {
        if (_inbox.Count == 0)
        {
            await Exchange();
        }

        return _inbox.TryDequeue(out var reply) ? reply : null;
    }

    /// <summary>The next telegram of any kind, in a wait for one that answers this command.</summary>
    public async Step<Reply> Expect(Opcode code, TimeSpan since)
    {
        while (true)
        {
            KeepWaiting(since, $"{code.Mnemonic()}. Raise TimeoutMs, and check that its data format is long.");
            if (await Receive() is { } reply)
            {
                return reply;
            }
        }
    }

    /// <summary>Gives up on the head, which is then started anew.</summary>
    public HeadException Lose(GapReason? reason, string detail, Diagnostic? diagnostic = null)
    {
        IsInStep = false;
        return new HeadException(reason, detail, diagnostic);
    }

    private async Step Exchange()
    {
        var image = await Poll();
        var seen = Fragments.ControlOf(image);
        var isTaken = Differs(seen, ControlBits.Master);
        if (Differs(seen, ControlBits.Delete) || (IsInStep && !isTaken && _offered.Length == 0))
        {
            throw await Withdraw(Lose(null, "The head's handshake bits changed by themselves. Has it restarted?"));
        }

        var isNews = !Differs(seen, ControlBits.Device);
        if (isNews || (isTaken && _offered.Length > 0))
        {
            // A command leaves the image as soon as it is taken, or a head that restarts could run it again.
            await Set(isNews ? _control ^ ControlBits.Device : _control, isTaken ? [] : _offered);
        }

        if (isNews && Take(image) is { } loss)
        {
            throw await Withdraw(loss);
        }
    }

    private HeadException? Take(byte[] image)
    {
        var fault = _incoming.Add(image, out var body);
        var reply = body is null ? null : Reply.Parse(body);
        fault ??= body is not null && reply is null ? "it has no status" : null;

        // Before the reset is through, anything may be a leftover.
        if (IsInStep && fault is not null)
        {
            return Lose(null, $"The head sent a broken telegram: {fault}.");
        }

        if (IsInStep && reply?.Status == IutStatus.Overflow)
        {
            return Lose(GapReason.Overflow, reply.Status.Text(), reply.Status.ToDiagnostic());
        }

        if (reply is not null)
        {
            _inbox.Enqueue(reply);
        }

        return null;
    }

    private bool Differs(ControlBits seen, ControlBits bit) => ((seen ^ _control) & bit) != 0;

    private void KeepWaiting(TimeSpan since, string what)
    {
        if (Quiet > TimeSpan.Zero)
        {
            waiting();
        }

        if (_askedAt > (since > _activeAt ? since : _activeAt) + timeout || _askedAt > since + Patience * timeout)
        {
            IsInStep = false;
            throw new JobException(FailureCode.Timeout, $"The head did not answer {what}");
        }
    }

    private async Step<byte[]> Poll()
    {
        try
        {
            _askedAt = port.Now;
            var image = await port.Poll(eager: _askedAt - _activeAt < Burst);
            return image.Length >= Fragments.ImageBytes
                ? image
                : throw new HeadException(
                    GapReason.DeviceFault, $"The master gives {image.Length} bytes of input, not 32. Check its port.");
        }
        catch (Exception e) when (e is HeadException or JobException)
        {
            throw await Withdraw(AsLoss(e));
        }
    }

    private async Step Set(ControlBits control, byte[] frame)
    {
        (_control, _offered) = (control & ControlBits.All, frame);
        var image = new byte[Fragments.ImageBytes];
        frame.CopyTo(image, 0);
        image[0] |= (byte)_control;
        try
        {
            await port.Write(image);
            _activeAt = port.Now;
        }
        catch (Exception e) when (e is HeadException or JobException)
        {
            throw await Withdraw(AsLoss(e));
        }
    }

    /// <summary>The master would go on offering a command, also to a head that comes back without its filter.</summary>
    private async Step<HeadException> Withdraw(HeadException loss)
    {
        if (_offered.Length > 0)
        {
            try
            {
                await Set(_control, []);
            }
            catch (HeadException)
            {
                // The first loss says more, and the next start blanks the image.
            }
        }

        return loss;
    }

    /// <summary>A request that the master refuses breaks the handshake as surely as a missing head does.</summary>
    private HeadException AsLoss(Exception e)
    {
        IsInStep = false;
        return e as HeadException ?? HeadException.From((JobException)e);
    }
}
