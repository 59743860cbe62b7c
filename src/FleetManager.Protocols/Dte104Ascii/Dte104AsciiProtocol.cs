using System.Text.Json.Nodes;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Commands;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Dte104Ascii.Watching;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiCommand;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>
/// The conversation with one unit: sets it up, then shares one request at a time between its channels and the running
/// command. What a reply means, and what to ask next, is up to each <see cref="ChannelWatch"/>.
/// </summary>
internal sealed class Dte104AsciiProtocol : IStreamProtocol
{
    /// <summary>Short enough for a second try before the connection gives up on a quiet unit.</summary>
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(1.5);

    /// <summary>A set-up request is allowed once per connection, so it gets one long wait.</summary>
    private static readonly TimeSpan SetupTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Under a burst from other channels, a reply may be far behind in the socket.</summary>
    private static readonly TimeSpan BacklogLimit = TimeSpan.FromSeconds(30);

    private readonly DeviceSetup _setup;
    private readonly IProtocolOutput _output;
    private readonly ChannelRota _channels;
    private readonly RequestLine _line;
    private readonly ReplyStream _replies;
    private readonly JobDesk _desk;
    private bool _started;
    private bool _unitFlagged;
    private string? _failure;

    public Dte104AsciiProtocol(DeviceSetup setup, IProtocolOutput output)
    {
        (_setup, _output) = (setup, output);
        Heartbeat = TimeSpan.FromMilliseconds(setup.Settings[Dte104Settings.ProbeMs]);
        _channels = new ChannelRota(setup, Heartbeat, output);
        _line = new RequestLine(setup.Settings, output);
        _replies = new ReplyStream(Take, _channels.Doubt, output);
        _desk = new JobDesk(_line, _channels, setup.Settings, Fail);
    }

    public TimeSpan Deadline { get; private set; }

    public TimeSpan Heartbeat { get; }

    public void Wake(TimeSpan now)
    {
        if (!_started)
        {
            _started = true;
            _channels.PostponeProbe(now);
            _line.Send(Request.UnitSetUp(_setup.Settings), now + SetupTimeout);
        }
        else if (_failure is null && _line.Expire(now) is { } request)
        {
            GiveUp(request, now);
        }

        Proceed(now);
    }

    public Step<JsonObject> Run(Job job)
    {
        Deadline = TimeSpan.Zero;
        return AsciiCommands.Table.Run(new JobChannel(_desk, _channels.Find(job.Channel)!, _setup.Settings), job);
    }

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        if (_started && _failure is null)
        {
            _replies.Receive(bytes, now);
            Proceed(now);
        }
    }

    private void Take(in AsciiFrame reply, TimeSpan now)
    {
        if (_failure is not null)
        {
            return;
        }

        var channel = _channels.Find(reply.Channel);
        var request = _line.Match(reply);
        if (request is not null)
        {
            _output.Alive();
            if (!_desk.TryDeliver(request, reply))
            {
                TakeAnswer(request, reply, channel);
            }
        }

        // Whoever asked, and however late it comes, a state is news for its channel.
        switch (reply.Command)
        {
            case WatchUid or ReadUid:
                (channel as HeadWatch)?.OnUid(reply, now);
                break;
            case ReadInputs:
                (channel as PinWatch)?.OnInputs(reply, now);
                break;
            case Diagnose when request is { ExplainsCommand: true }:
                channel?.OnCommandCodes(new Diagnosis(reply.Codes()), now);
                break;
            case Diagnose:
                channel?.OnCodes(new Diagnosis(reply.Codes()), now);
                break;
        }

        if (channel?.Failure is { } why)
        {
            Fail(why);
        }
    }

    private void TakeAnswer(Request request, in AsciiFrame reply, ChannelWatch? channel)
    {
        channel?.Answered(request.Command);
        switch (request.Command)
        {
            case ConfigureUnit:
                _unitFlagged = reply.Flagged;
                break;
            case ConfigureChannel:
                // DI needs a configured channel, so the flag of the CU reply is followed up only now.
                channel?.OnConfigured(reply.Flagged || _unitFlagged);
                break;
            case GetChannel:
                channel?.OnMode(reply.Mode);
                break;
        }
    }

    private void GiveUp(Request request, TimeSpan now)
    {
        // The channel's next request stands in for the next probe.
        _channels.PostponeProbe(now);
        if (request.Command is ConfigureUnit or ConfigureChannel)
        {
            Fail("the unit does not answer its set-up; is another host connected?");
        }
        else if (now - _channels.Find(request.Channel)?.UnansweredSince >= BacklogLimit)
        {
            Fail($"channel {request.Channel} has not answered for {BacklogLimit.TotalSeconds} s");
        }
    }

    private void Proceed(TimeSpan now)
    {
        if (_failure is null)
        {
            _desk.Proceed(now);
        }

        if (_failure is not null)
        {
            _desk.Abandon(_failure);
            Deadline = now + Heartbeat;
            return;
        }

        if (_line.Awaited is null && _channels.TakeTurn(now) is { } channel)
        {
            var request = Request.To(channel.Setup, channel.Ask(now));
            _line.Send(request, now + (request.Command == ConfigureChannel ? SetupTimeout : ReplyTimeout));
            _desk.TurnTaken();
        }

        var next = _line.Awaited is null ? _channels.NextDue : _line.Deadline;
        Deadline = next < _desk.Deadline ? next : _desk.Deadline;
    }

    private void Fail(string why)
    {
        _failure = why;
        _output.Fail(why);
    }
}
