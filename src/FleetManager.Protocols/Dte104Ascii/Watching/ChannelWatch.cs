using FleetManager.Domain.Lines;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Frames;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiCommand;

namespace FleetManager.Protocols.Dte104Ascii.Watching;

/// <summary>Judges one port's replies, keeps its codes, and says what to ask it next.</summary>
/// <param name="sample">The request that gives the port's state.</param>
internal abstract class ChannelWatch(ChannelSetup setup, AsciiCommand sample, IProtocolOutput output)
{
    private readonly PortCodes _codes = new(setup.Number, output);

    public ChannelSetup Setup => setup;

    /// <summary>The request that this port needs next. It stands until answered, so a lost one is repeated.</summary>
    public AsciiCommand? Wanted { get; protected set; } = ConfigureChannel;

    public TimeSpan AskedAt { get; private set; } = TimeSpan.MinValue;

    public TimeSpan? UnansweredSince { get; protected set; }

    public TimeSpan SampledAt { get; protected set; } = TimeSpan.MinValue;

    /// <summary>When it is to be sampled, even if it wants nothing.</summary>
    public abstract TimeSpan PollAt { get; }

    /// <summary>Why only a new connection can help, if so: a port is set up once per connection.</summary>
    public string? Failure { get; private set; }

    /// <summary>The codes since the flag was last clear.</summary>
    public Diagnosis Diagnosis => _codes.Diagnosis;

    /// <summary>Whether the latest sample had the flag, and means nothing until the codes have explained it.</summary>
    protected abstract bool AwaitsCodes { get; }

    protected IProtocolOutput Output => output;

    public static ChannelWatch For(ChannelSetup channel, DeviceSetup unit, IProtocolOutput output) =>
        channel.Mode == ChannelMode.Rfid
            ? new HeadWatch(channel, output)
            : new PinWatch(channel, TimeSpan.FromMilliseconds(unit.Settings[Dte104Settings.InputPollMs]), output);

    /// <summary>The request to send now: the wanted one, or else a sample.</summary>
    public AsciiCommand Ask(TimeSpan now)
    {
        AskedAt = now;
        UnansweredSince ??= now;
        return Wanted ??= sample;
    }

    public void Answered(AsciiCommand command)
    {
        UnansweredSince = null;
        Wanted = Wanted == command ? null : Wanted;
    }

    /// <summary>A command's request may have ended this port's <c>XU</c>, or noise may have taken a push.</summary>
    public void Interrupted() => Wanted ??= sample == WatchUid ? sample : null;

    public void OnConfigured(bool flagged) => Wanted = flagged ? Diagnose : sample;

    /// <summary>Takes the codes of a flagged command. Those that are about the command alone are not kept.</summary>
    public void OnCommandCodes(Diagnosis diagnosis, TimeSpan now)
    {
        if (AwaitsCodes || diagnosis.Impact > Impact.ReadFailed)
        {
            OnCodes(diagnosis, now);
        }
    }

    public void OnCodes(Diagnosis diagnosis, TimeSpan now)
    {
        if (Wanted == ConfigureChannel)
        {
            return;
        }

        _codes.Take(diagnosis, now);
        Wanted = sample;
        if (Diagnosis.Impact == Impact.SetupRefused)
        {
            Failure = $"the unit refused the set-up of channel {setup.Number}: {Diagnosis.Detail}";
        }
        else if (AwaitsCodes && Diagnosis.Impact == Impact.SetupInDoubt)
        {
            Wanted = GetChannel;
        }
        else if (AwaitsCodes)
        {
            Explain();
        }
    }

    public void OnMode(PortMode mode)
    {
        Wanted = sample;
        if (mode != Request.ModeOf(setup))
        {
            Failure = $"channel {setup.Number} has lost or refused its set-up: {Diagnosis.Detail}";
        }
        else if (AwaitsCodes)
        {
            Explain();
        }
    }

    /// <summary>Judges the flagged sample by the codes.</summary>
    protected abstract void Explain();

    protected bool CodesAreCurrent(TimeSpan now) => _codes.AreCurrent(now);

    protected void WantCodes() => Wanted = Wanted == GetChannel ? GetChannel : Diagnose;

    protected void ClearCodes() => _codes.Clear();
}
