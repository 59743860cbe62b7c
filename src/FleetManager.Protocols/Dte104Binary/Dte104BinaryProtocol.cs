using System.Text.Json.Nodes;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104Binary.Frames;
using FleetManager.Protocols.Steps;
using static FleetManager.Protocols.Dte104.Dte104Settings;

namespace FleetManager.Protocols.Dte104Binary;

/// <summary>
/// The conversation with one unit: configures it, then exchanges frames that each speak for all four ports. It decides
/// when a frame goes out; what stands in it, and what the unit's frames mean, is up to each <see cref="Port"/>.
/// </summary>
internal sealed class Dte104BinaryProtocol : IStreamProtocol
{
    /// <summary>The configuration is allowed once per connection, so it gets one long wait.</summary>
    private static readonly TimeSpan SetupTimeout = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How long a frame goes unanswered before the next is sent, so that none pile up at a slow unit.
    /// </summary>
    private static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(1);

    /// <summary>A unit may answer a request before it acts on it, and each step of a command then costs this.</summary>
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(10);

    private readonly DeviceSetup _setup;
    private readonly IProtocolOutput _output;
    private readonly FrameStream _stream;
    private readonly Port[] _ports;
    private Phase _phase;
    private TimeSpan _sentAt;
    private bool _answered;
    private string _setupFault = "the unit does not answer its configuration; is another host connected?";

    public Dte104BinaryProtocol(DeviceSetup setup, IProtocolOutput output)
    {
        (_setup, _output, _stream) = (setup, output, new FrameStream(output));
        var limit = TimeSpan.FromMilliseconds(setup.Settings[TimeoutMs]);
        _ports =
        [
            .. setup.Channels.Select<ChannelSetup, Port>(channel => channel.Mode == ChannelMode.Rfid
                ? new HeadPort(channel.Number, limit, output)
                : new PinPort(channel, limit, output)),
        ];

        // Only UIDs are sent unasked (10.5.2), so inputs have to be polled.
        var (probeMs, pollMs) = (setup.Settings[ProbeMs], setup.Settings[InputPollMs]);
        Heartbeat = TimeSpan.FromMilliseconds(_ports.OfType<PinPort>().Any() ? Math.Min(pollMs, probeMs) : probeMs);
    }

    private enum Phase
    {
        New,
        Configuring,

        /// <summary>The unit takes a new configuration only after an exchange and a new connection (11.2.1).</summary>
        LeavingOldConfiguration,
        Exchanging,
        Failed,
    }

    public TimeSpan Deadline => _phase switch
    {
        Phase.New => TimeSpan.Zero,
        Phase.Exchanging => _ports.Select(port => port.Handshake.Deadline).Append(NextFrameAt).Min(),
        Phase.Failed => TimeSpan.MaxValue,
        _ => _sentAt + SetupTimeout,
    };

    public TimeSpan Heartbeat { get; }

    private TimeSpan NextFrameAt => _sentAt + (
        !_answered ? ResendAfter
        : _ports.Any(port => port.Handshake.NeedsFrame) ? TimeSpan.Zero
        : _ports.Any(port => port.ExpectsChange) && AskAgainAfter < Heartbeat ? AskAgainAfter
        : Heartbeat);

    public Step<JsonObject> Run(Job job)
    {
        var port = _ports.First(port => port.Number == job.Channel);
        return port.Run(() => BinaryCommands.Table.Run(port, job));
    }

    public void Wake(TimeSpan now)
    {
        switch (_phase)
        {
            case Phase.New:
                _phase = Phase.Configuring;
                Send(Dte104BinaryModel.Configuration(_setup), now);
                break;
            case Phase.Configuring or Phase.LeavingOldConfiguration when now >= Deadline:
                Fail(_setupFault);
                break;
            case Phase.Exchanging:
                Array.ForEach(_ports, port => port.Handshake.Expire(now));
                Proceed(now);
                break;
        }
    }

    public void Receive(ReadOnlySpan<byte> bytes, TimeSpan now)
    {
        foreach (var frame in _stream.Receive(bytes))
        {
            switch (_phase, frame.Function)
            {
                case (Phase.Configuring, Function.Configure):
                    OnConfigured(frame.Status, now);
                    break;
                case (Phase.LeavingOldConfiguration, Function.Exchange):
                    Fail(_setupFault);
                    break;
                case (Phase.Exchanging, _) when !frame.Status.IsGood():
                    Fail($"the unit has stopped exchanging data, with status {frame.Status.Explain()}");
                    break;
                case (Phase.Exchanging, Function.Exchange):
                    OnExchange(frame, now);
                    break;
            }
        }

        if (_phase == Phase.Exchanging)
        {
            Proceed(now);
        }
    }

    private void OnConfigured(UnitStatus status, TimeSpan now)
    {
        _setupFault = $"the unit answers its configuration with status {status.Explain()}";
        if (status.IsGood())
        {
            _phase = Phase.Exchanging;
            _output.Alive();
            SendExchange(now);
        }
        else if (status == UnitStatus.NotReady)
        {
            // "Ready" may follow unasked (13.1). If it does not, this explains the silence.
            _output.Discarded(_setupFault);
        }
        else if (status == UnitStatus.AlreadyConfigured)
        {
            _phase = Phase.LeavingOldConfiguration;
            _output.Discarded(_setupFault);
            Send(BinaryFrame.Exchange(_ => PortRequest.Idle), now);
        }
        else
        {
            Fail(_setupFault);
        }
    }

    private void OnExchange(BinaryFrame frame, TimeSpan now)
    {
        _answered = true;
        _output.Alive();
        foreach (var port in _ports)
        {
            port.Take(frame.Reply(port.Number), now);
        }
    }

    private void Proceed(TimeSpan now)
    {
        if (_ports.FirstOrDefault(port => port.Failure is not null) is { Failure: { } why })
        {
            Fail(why);
        }
        else if (now >= NextFrameAt)
        {
            SendExchange(now);
        }
    }

    private void SendExchange(TimeSpan now)
    {
        var frame = BinaryFrame.Exchange(number =>
            _ports.FirstOrDefault(port => port.Number == number)?.Handshake.Request ?? PortRequest.Idle);
        Array.ForEach(_ports, port => port.Handshake.Sent(now));
        Send(frame, now);
    }

    private void Send(BinaryFrame frame, TimeSpan now)
    {
        (_sentAt, _answered) = (now, false);
        _stream.Send(frame);
    }

    private void Fail(string why)
    {
        _phase = Phase.Failed;
        _output.Fail(why);
    }
}
