using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IutF191Expert;

/// <summary>
/// Runs the head's three kinds of command: those with one reply, single ones and continuous ones. Whatever they tell
/// of the field goes to its <see cref="FieldWatch"/>.
/// </summary>
internal sealed class Session
{
    private const byte FilterOff = 0;

    private readonly HeadPort _port;
    private readonly HeadClock _clock;
    private readonly Handshake _link;
    private readonly ReplyCheck _check;
    private readonly TimeSpan _refresh;
    private Opcode? _running;
    private bool _hasFailed;
    private bool _isFiltered;
    private bool _isSurveying;

    public Session(HeadPort port, SettingValues settings)
    {
        (_port, _clock) = (port, new HeadClock(port));
        _refresh = TimeSpan.FromMilliseconds(settings[ExpertModel.RefreshMs]);
        var pause = new PauseTimer(port, _clock, TimeSpan.FromMilliseconds(settings[ExpertModel.PauseMs]));
        Field = new FieldWatch(port, _clock, TimeSpan.FromMilliseconds(settings[ExpertModel.SettleMs]), pause);
        _link = new Handshake(port, _clock, settings, OnWait);
        _check = new ReplyCheck(_link);
    }

    public FieldWatch Field { get; }

    public TimeSpan Now => _port.Now;

    public bool IsInStep => _link.IsInStep;

    private TimeSpan Quiet => _link.Quiet;

    private bool IsWatching => _running == Opcode.KeepReadingEpc;

    private bool SeesAll => _running?.ReachesEveryTag() == true && !_isFiltered;

    /// <summary>A head that has hung or restarted is as silent as one whose field does not change.</summary>
    private bool IsRefreshDue => SeesAll && Quiet >= _refresh;

    /// <summary>Leaves the head idle, with an empty queue and its filter off.</summary>
    public async Step Reset()
    {
        _running = null;
        await _link.Reset();
        await SwitchFilter(FilterOff);
    }

    /// <summary>Polls at least once, and returns with the head watching and its field listed.</summary>
    public Step Track() => IsWatching && !IsRefreshDue ? Follow() : Watch();

    /// <summary>Starts to watch the field anew, and returns once it has been listed.</summary>
    public async Step Watch(bool thorough = false)
    {
        await Begin(new Request(Opcode.KeepReadingEpc), thorough);
        await Follow();
    }

    /// <summary>A command with one reply.</summary>
    public async Step<byte[]> Ask(Request request)
    {
        await Quit();
        await _link.Send(request);
        var reply = await Answer(request.Code, _clock.Now);
        return reply.Status == IutStatus.Success ? reply.Data : throw reply.Status.ToFailure();
    }

    /// <summary>A single command. No end telegram is awaited after an error.</summary>
    /// <returns>Each tag that it reached. One whose EPC is there twice is named twice.</returns>
    public async Step<List<Sighting>> Once(Request request)
    {
        await Quit();
        await _link.Send(request);
        if (!_isFiltered)
        {
            Field.EndPause();
            Field.BeginPause();
        }

        try
        {
            _isSurveying = !_isFiltered;
            return await Collect(request.Code);
        }
        finally
        {
            _isSurveying = false;
        }
    }

    /// <summary>A continuous command, which is ended whatever happens.</summary>
    /// <param name="duration">Counts from when the head has taken the command.</param>
    /// <param name="reached">Told of each tag, up to the moment at which the head stops.</param>
    /// <param name="isDone">Ends it before its time.</param>
    public async Step Keep(Request request, TimeSpan duration, Action<Sighting> reached, Func<bool> isDone)
    {
        void Note(Reply? reply)
        {
            if (reply?.Answers(request.Code) == true && ReplyCheck.Reached(reply) is { } sighting)
            {
                reached(sighting);
            }
        }

        try
        {
            await Begin(request);
            for (var end = Now + duration; Now < end && !isDone();)
            {
                if (IsRefreshDue)
                {
                    await Begin(request);
                }

                Note(await Listen());
            }
        }
        finally
        {
            (await Quit()).ForEach(Note);
        }
    }

    /// <summary>Runs commands with the stored filters switched on, and switches them off again.</summary>
    public async Step<T> Filtered<T>(int mode, Func<Step<T>> run)
    {
        if (mode == FilterOff)
        {
            return await run();
        }

        try
        {
            await SwitchFilter((byte)mode);
            return await run();
        }
        finally
        {
            if (IsInStep)
            {
                await SwitchFilter(FilterOff);
            }
        }
    }

    /// <summary>Ends the continuous command, if one runs. A head that is out of step is reset next anyway.</summary>
    /// <returns>What that command still had to say.</returns>
    public async Step<List<Reply>> Quit()
    {
        var last = new List<Reply>();
        if (_running is not null && IsInStep)
        {
            if (SeesAll)
            {
                Field.BeginPause();
            }

            (var running, _running) = (_running.Value, null);
            await _link.Send(new Request(Opcode.Quit));

            // A command that an error has ended leaves nothing to quit.
            var status = (await Answer(Opcode.Quit, _clock.Now, last.Add)).Status;
            if (status == IutStatus.ParameterError && !_hasFailed)
            {
                throw _link.Lose(
                    GapReason.DeviceFault, $"The head refuses to end {running.Mnemonic()}.", status.ToDiagnostic());
            }
        }

        return last;
    }

    /// <summary>One poll, while a continuous command runs or none does.</summary>
    public async Step<Reply?> Listen()
    {
        var reply = await _link.Receive();
        Hear(reply);
        _check.RequireSound(reply, IsWatching);
        Field.CheckPause();
        if (SeesAll)
        {
            Field.Watched(Quiet);
        }

        Field.Report();
        return reply;
    }

    /// <summary>Polls a head that is watching, once or until it has listed the field.</summary>
    private async Step Follow()
    {
        do
        {
            await Listen();
        }
        while (Field.IsListing);
    }

    private async Step<List<Sighting>> Collect(Opcode code)
    {
        var (since, reached) = (_clock.Now, new List<Sighting>());
        Reply reply;
        while ((reply = await Answer(code, since)).Status != IutStatus.End)
        {
            if (ReplyCheck.Reached(reply) is { } sighting)
            {
                reached.Add(sighting);
            }
        }

        return reply.Count > reached.Count
            ? throw new JobException(FailureCode.DeviceError, "The head counted tags that it did not name.")
            : reached;
    }

    private async Step Begin(Request request, bool thorough = false)
    {
        await Quit();
        (_running, _hasFailed) = (request.Code, false);
        await _link.Send(request);
        if (SeesAll)
        {
            Field.EndPause();
            Field.BeginListing(thorough);
        }
    }

    /// <summary>In a single command a quiet head is still searching. One whose answers pile up is not.</summary>
    private void OnWait()
    {
        if (_isSurveying && Quiet > TimeSpan.Zero)
        {
            Field.BeginPause();
        }
        else
        {
            Field.CheckPause();
        }
    }

    private async Step SwitchFilter(byte mode)
    {
        try
        {
            await Ask(new Request(Opcode.SwitchFilter, mode));
            _isFiltered = mode != FilterOff;
        }
        catch (JobException e) when (mode == FilterOff && IsInStep)
        {
            throw _link.Lose(GapReason.DeviceFault, $"The head's filter stays on, and hides tags. {e.Message}");
        }
    }

    private async Step<Reply> Answer(Opcode code, TimeSpan since, Action<Reply>? skipped = null)
    {
        while (true)
        {
            var reply = await _link.Expect(code, since);
            Hear(reply);
            if (reply.Answers(code) && reply.Status != IutStatus.Information)
            {
                return reply;
            }

            skipped?.Invoke(reply);
        }
    }

    private void Hear(Reply? reply)
    {
        _hasFailed |= reply is { Status: IutStatus.ParameterError, Code: not Opcode.Quit };

        // A filter hides tags, and can cut their ids short.
        if (reply is null || !reply.Code.TouchesTags() || _isFiltered)
        {
            return;
        }

        var sighting = _check.RequireSighting(reply);
        if (!reply.Code.IsContinuous() || reply.Code.ReachesEveryTag())
        {
            Field.Hear(reply, sighting);
        }
    }
}
