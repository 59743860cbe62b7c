using System.Net;
using System.Text;
using FleetManager.Configuration;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace FleetManager.Outputs.Mqtt;

/// <summary>
/// One connection to a broker, and the retained status that goes with it. Its session is clean, since our own position
/// says what must be sent again. Disposing it without signing off leaves the status to the last will.
/// </summary>
internal sealed class MqttConnection(OutputPlan plan, TimeProvider time) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private const int MaxWindow = 100;

    /// <summary>The most that a PUBLISH with no properties adds to its topic and payload.</summary>
    private const int PacketOverhead = 10;

    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan TimeToSignOff = TimeSpan.FromSeconds(1);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly TaskCompletionSource<MqttClientDisconnectReason> _lost =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    private long _largestPacket;
    private bool _isAnnounced;

    public Task Lost => _lost.Task;

    /// <summary>How many messages may be unacknowledged at once.</summary>
    public int Window { get; private set; }

    /// <returns>Null if the broker has let us in.</returns>
    /// <exception cref="DeliveryException">It cannot be reached.</exception>
    public async Task<MqttRefusal?> OpenAsync(string clientId, MqttProtocolVersion version, CancellationToken cancel)
    {
        using var deadline = new Deadline(Patience, time, cancel);
        _client.DisconnectedAsync += ended => Task.FromResult(_lost.TrySetResult(ended.Reason));
        try
        {
            var answer = await _client.ConnectAsync(OptionsFor(clientId, version), deadline.Token);

            // The library gives a limit that is absent as null or as 0.
            Window = answer.ReceiveMaximum is > 0 and < MaxWindow and var most ? most : MaxWindow;
            _largestPacket = answer.MaximumPacketSize is > 0 and var size ? size : long.MaxValue;
            return MqttErrors.OfConnect(plan, answer.ResultCode);
        }
        catch (MqttConnectingFailedException) when (!cancel.IsCancellationRequested)
        {
            return MqttErrors.Unanswered(plan);
        }
        catch (Exception e) when (!cancel.IsCancellationRequested)
        {
            throw DeliveryException.OfConnection(e, plan.Address.Url) ?? (deadline.Token.IsCancellationRequested
                ? MqttErrors.Silent(plan)
                : new(MqttErrors.Unanswered(plan).Error));
        }
    }

    public bool Fits(string topic, byte[] payload) =>
        PacketOverhead + Encoding.UTF8.GetByteCount(topic) + payload.Length <= _largestPacket;

    /// <summary>Messages leave in the order of the calls, whether or not each is awaited.</summary>
    /// <returns>Null once the broker has taken it, and otherwise why not.</returns>
    public Task<DeliveryException?> PublishAsync(string topic, OutgoingEvent outgoing, CancellationToken deadline) =>
        SendAsync(new() { Topic = topic, PayloadSegment = outgoing.Json }, outgoing, deadline);

    /// <summary>Sets the status, the first time.</summary>
    /// <exception cref="DeliveryException">The connection is lost.</exception>
    public async Task StayOnlineAsync(CancellationToken cancel)
    {
        if (Lost.IsCompleted)
        {
            throw MqttErrors.Dropped(plan, await _lost.Task, outgoing: null);
        }

        if (!_isAnnounced)
        {
            using var deadline = new Deadline(Patience, time, cancel);
            var failure = await PublishStatusAsync(MqttTopics.Online, deadline.Token);
            _isAnnounced = failure is null ? true : throw failure;
        }
    }

    public async Task SignOffAsync()
    {
        using var deadline = new CancellationTokenSource(TimeToSignOff);
        if (await PublishStatusAsync(MqttTopics.Offline, deadline.Token) is null)
        {
            await _client.DisconnectAsync(new MqttClientDisconnectOptions(), deadline.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose() => _client.Dispose();

    private MqttClientOptions OptionsFor(string clientId, MqttProtocolVersion version) => new()
    {
        ChannelOptions = new MqttClientTcpOptions
        {
            RemoteEndpoint = new DnsEndPoint(plan.Address.Url.IdnHost, plan.Address.Url.Port),
            StreamProvider = new BrokerDialer(plan),
        },
        ProtocolVersion = version,
        ClientId = clientId,
        Credentials = plan.Login is var (user, password)
            ? new MqttClientCredentials(user, password is null ? null : Encoding.UTF8.GetBytes(password))
            : null,
        KeepAlivePeriod = KeepAlive,
        AllowPacketFragmentation = false,
        WillTopic = plan.StatusTopic(),
        WillPayload = MqttTopics.Offline,
        WillQualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        WillRetain = true,
    };

    private Task<DeliveryException?> PublishStatusAsync(byte[] status, CancellationToken deadline) =>
        SendAsync(new() { Topic = plan.StatusTopic(), PayloadSegment = status, Retain = true }, null, deadline);

    private async Task<DeliveryException?> SendAsync(
        MqttApplicationMessage message, OutgoingEvent? outgoing, CancellationToken deadline)
    {
        try
        {
            message.QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce;
            var answer = await _client.PublishAsync(message, deadline);
            return answer.IsSuccess ? null : MqttErrors.OfPublish(plan, message.Topic, outgoing, answer.ReasonCode);
        }
        catch (Exception)
        {
            // The library throws whatever it met as the connection broke, and only afterwards tells the reason.
            await Lost.WaitAsync(deadline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return Lost.IsCompleted ? MqttErrors.Dropped(plan, await _lost.Task, outgoing) : MqttErrors.Silent(plan);
        }
    }
}
