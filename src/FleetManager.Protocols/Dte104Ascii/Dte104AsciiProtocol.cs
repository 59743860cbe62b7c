using System.Text.Json.Nodes;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiCommand;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>
/// The conversation with one unit: sets it up, then keeps one request in flight on behalf of its channels. What a reply
/// means, and what to ask next, is up to each <see cref="ChannelWatch"/>.
/// </summary>
internal sealed class Dte104AsciiProtocol(DeviceSetup setup, IProtocolOutput output) : IStreamProtocol
{
    private const int WholeUnit = 0;
    private const int QuotedNoiseBytes = 40;

    /// <summary>Short enough for a second try before the connection gives up on a quiet unit.</summary>
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(1.5);

    /// <summary>A set-up request is allowed once per connection, so it gets one long wait.</summary>
    private static readonly TimeSpan SetupTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Under a burst from other channels, a reply may be far behind in the socket.</summary>
    private static readonly TimeSpan BacklogLimit = TimeSpan.FromSeconds(30);

    private readonly ChannelWatch[] _channels = [.. setup.Channels.Select(each => new ChannelWatch(each, output))];
    private readonly RequestSender _sender = new(setup.Settings, output);
    private readonly ReceiveBuffer _buffer = new();
    private Phase _phase;
    private bool _unitFlagged;
    private (AsciiCommand Command, int Channel)? _awaited;
    private TimeSpan _nextProbe;

    private enum Phase
    {
        New,
        Talking,
        Failed,
    }

    public TimeSpan Deadline { get; private set; }

    public TimeSpan Heartbeat { get; } = TimeSpan.FromMilliseconds(setup.Settings[Dte104AsciiModel.ProbeMs]);

    public void Wake(TimeSpan now)
    {
        if (now >= Deadline && _awaited is var (command, channel))
        {
            GiveUp(command, Find(channel), now);
        }

        AskNext(now);
    }

    public Step<JsonObject> Run(Job job) => new CommandTable<Dte104AsciiProtocol>().Run(this, job);

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        if (_phase != Phase.Talking)
        {
            return;
        }

        var scanner = new AsciiScanner(_buffer.Join(bytes));
        while (_phase == Phase.Talking && scanner.TryNext(out var reply))
        {
            Take(reply, now);
        }

        if (!scanner.Noise.IsEmpty)
        {
            output.Discarded($"\"{Quote(scanner.Noise)}\" is no DTE104 ASCII frame; check the model and the port");
        }

        _buffer.Keep(scanner.Rest);
        AskNext(now);
    }

    private static string Quote(ReadOnlySpan<byte> noise) =>
        string.Concat(noise[..Math.Min(noise.Length, QuotedNoiseBytes)].ToArray()
            .Select(value => char.IsBetween((char)value, ' ', '~') ? $"{(char)value}" : $"\\x{value:X2}"));

    private void Take(in AsciiFrame reply, TimeSpan now)
    {
        // The manual leaves open whether the reply to GI is headed GI or CI.
        var command = reply.Command == ConfigureChannel && _awaited?.Command == GetChannel ? GetChannel : reply.Command;
        var channel = Find(reply.Channel);

        // A push cannot be told from the reply to XU, and says the same, so it counts as that reply.
        var answers = _awaited == (command, reply.Channel);
        if (answers)
        {
            _awaited = null;
            channel?.Answered(command);
            output.Alive();
        }

        switch (command)
        {
            case WatchUid:
                channel?.OnUid(reply.Payload, reply.Flagged, now);
                break;
            case ConfigureUnit when answers:
                _unitFlagged = reply.Flagged;
                break;
            case ConfigureChannel when answers:
                // DI needs a configured channel, so the flag of the CU reply is followed up only now.
                channel?.OnConfigured(reply.Flagged || _unitFlagged);
                break;
            case Diagnose:
                channel?.OnCodes(reply.Codes(), now);
                break;
            case GetChannel when answers:
                channel?.OnMode(reply.Mode);
                break;
        }

        if (channel?.Failure is { } why)
        {
            Fail(why);
        }
    }

    private void GiveUp(AsciiCommand command, ChannelWatch? channel, TimeSpan now)
    {
        // The repeated request stands in for the next probe.
        _awaited = null;
        _nextProbe = now + Heartbeat;
        if (channel is null || command == ConfigureChannel)
        {
            Fail("the unit does not answer its set-up; is another host connected?");
        }
        else if (now - channel.UnansweredSince >= BacklogLimit)
        {
            Fail($"channel {channel.Setup.Number} has not answered for {BacklogLimit.TotalSeconds} s");
        }
    }

    private void AskNext(TimeSpan now)
    {
        if (_phase == Phase.New)
        {
            _phase = Phase.Talking;
            _nextProbe = now + Heartbeat;
            Await(ConfigureUnit, WholeUnit, now);
            _sender.ConfigureUnit();
        }
        else if (_phase == Phase.Failed)
        {
            Deadline = now + Heartbeat;
        }
        else if (_awaited is null)
        {
            AskChannel(now);
        }
    }

    private void AskChannel(TimeSpan now)
    {
        var channel = NextInNeed();
        if (channel is null && now >= _nextProbe)
        {
            _nextProbe = now + Heartbeat;
            channel = _channels.MinBy(each => each.SampledAt);
        }

        if (channel is null)
        {
            Deadline = _nextProbe;
            return;
        }

        var command = channel.Ask(now);
        Await(command, channel.Setup.Number, now);
        _sender.Ask(command, channel.Setup);
    }

    /// <summary>Of the channels that want a request, the one asked longest ago; but XU only after all else.</summary>
    private ChannelWatch? NextInNeed()
    {
        ChannelWatch? next = null;
        foreach (var channel in _channels)
        {
            if (channel.Wanted is not null && (next is null || Rank(channel).CompareTo(Rank(next)) < 0))
            {
                next = channel;
            }
        }

        return next;

        static (bool, TimeSpan) Rank(ChannelWatch channel) => (channel.Wanted == WatchUid, channel.AskedAt);
    }

    private void Await(AsciiCommand command, int channel, TimeSpan now)
    {
        _awaited = (command, channel);
        Deadline = now + (command is ConfigureUnit or ConfigureChannel ? SetupTimeout : ReplyTimeout);
    }

    private void Fail(string why)
    {
        _phase = Phase.Failed;
        _awaited = null;
        output.Fail(why);
    }

    private ChannelWatch? Find(int number)
    {
        foreach (var channel in _channels)
        {
            if (channel.Setup.Number == number)
            {
                return channel;
            }
        }

        return null;
    }
}
