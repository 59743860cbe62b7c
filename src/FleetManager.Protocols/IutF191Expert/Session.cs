using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Frames;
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
    private readonly Handshake _link;
    private Opcode? _running;
    private bool _isFiltered;

    public Session(HeadPort port, TimeSpan timeout, TimeSpan settle)
    {
        _port = port;
        Field = new FieldWatch(port, settle);
        _link = new Handshake(port, timeout, Field.Report);
    }

    public FieldWatch Field { get; }

    public TimeSpan Now => _port.Now;

    public TimeSpan Quiet => _link.Quiet;

    public bool IsInStep => _link.IsInStep;

    public bool IsWatching => _running == Opcode.KeepReadingEpc;

    /// <summary>Leaves the head idle, with an empty queue and its filter off.</summary>
    public async Step Reset()
    {
        _running = null;
        await _link.Reset();
        await SwitchFilter(FilterOff);
    }

    /// <summary>Starts to watch the field anew, and returns once it has been listed.</summary>
    public async Step Watch(bool thorough = false)
    {
        await Begin(new Request(Opcode.KeepReadingEpc));
        Field.BeginListing(thorough);
        await Follow();
    }

    /// <summary>Polls a head that is watching, once or until it has listed the field.</summary>
    public async Step Follow()
    {
        do
        {
            await Listen();
        }
        while (Field.IsListing);
    }

    /// <summary>A command with one reply.</summary>
    public async Step<byte[]> Ask(Request request)
    {
        await Quit();
        await _link.Send(request);
        var reply = await Answer(request.Code, Now);
        return reply.Status == IutStatus.Success ? reply.Data : throw reply.Status.ToFailure();
    }

    /// <summary>A single command. No end telegram is awaited after an error.</summary>
    /// <returns>Each tag that it reached. One whose EPC is there twice is named twice.</returns>
    public async Step<List<Sighting>> Once(Request request)
    {
        await Quit();
        await _link.Send(request);
        var (since, reached) = (Now, new List<Sighting>());
        Reply reply;
        while ((reply = await Answer(request.Code, since)).Status != IutStatus.End)
        {
            if (Reached(reply) is { } sighting)
            {
                reached.Add(sighting);
            }
        }

        return reply.Count > reached.Count
            ? throw new JobException(FailureCode.DeviceError, "The head counted tags that it did not name.")
            : reached;
    }

    /// <summary>A continuous command, which is ended whatever happens.</summary>
    /// <param name="reached">Told of each tag, up to the moment at which the head stops.</param>
    public async Step Keep(Request request, Action<Sighting> reached, Func<bool> isDone)
    {
        void Note(Reply? reply)
        {
            if (reply?.Code == request.Code && Reached(reply) is { } sighting)
            {
                reached(sighting);
            }
        }

        try
        {
            await Begin(request);
            while (!isDone())
            {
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
            _running = null;
            await _link.Send(new Request(Opcode.Quit));
            await Answer(Opcode.Quit, Now, last.Add);
        }

        return last;
    }

    /// <summary>One poll, while a continuous command runs or none does.</summary>
    public async Step<Reply?> Listen()
    {
        var reply = await _link.Receive();
        Hear(reply);
        switch (reply)
        {
            case { Code: Opcode.KeepReadingEpc, Status: IutStatus.ParameterError and var status }:
                throw _link.Lose(GapReason.DeviceFault, "The head refuses to read EPCs.", status.ToDiagnostic());
            case { Code: Opcode.KeepReadingEpc, Status: var status } when !Enum.IsDefined(status):
                throw _link.Lose(null, $"The head sent the unknown status {status.Code()}.", status.ToDiagnostic());
        }

        if (_running is not null && !_isFiltered)
        {
            Field.Watched(Quiet);
        }

        Field.Report();
        return reply;
    }

    private static Sighting? Reached(Reply reply) => reply.Status switch
    {
        IutStatus.Success => Sighting.Parse(reply.Data),
        IutStatus.DuplicateEpc => Sighting.Parse(reply.Data) is { } twin ? twin with { IsTwin = true } : null,
        IutStatus.TagLeft or IutStatus.Information or IutStatus.End => null,
        var error => throw error.ToFailure(),
    };

    private async Step Begin(Request request)
    {
        await Quit();
        _running = request.Code;
        await _link.Send(request);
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
            if (reply.Code == code && reply.Status != IutStatus.Information)
            {
                return reply;
            }

            skipped?.Invoke(reply);
        }
    }

    private void Hear(Reply? reply)
    {
        if (reply is null || !reply.Code.TouchesTags())
        {
            return;
        }

        var sighting = Sighting.Parse(reply.Data);
        if (sighting is null
            && (reply.Status == IutStatus.Success || reply is { Status: IutStatus.TagLeft, NamesNoTag: false }))
        {
            throw _link.Lose(
                GapReason.DeviceFault,
                "The head's reply names no EPC. Set its IO-Link parameter for the data format from short to long.");
        }

        // A filter hides tags, and can cut their ids short.
        if (!_isFiltered)
        {
            Field.Hear(reply, sighting);
        }
    }
}
