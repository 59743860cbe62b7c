using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FleetManager.Tests.Support;
using MQTTnet;
using MQTTnet.Protocol;

namespace FleetManager.Tests.Outputs;

/// <summary>A consumer of every topic, for which the broker keeps messages while it is away.</summary>
internal sealed class Subscriber : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentQueue<(string Topic, string Payload, bool IsRetained, int Qos)> _messages = new();
    private readonly MqttClientOptions _options;

    private Subscriber(Mosquitto broker)
    {
        _options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.SubscriberPort)
            .WithCleanStart(false).WithSessionExpiryInterval(3600).Build();
        _client.ApplicationMessageReceivedAsync += received =>
        {
            var message = received.ApplicationMessage;
            _messages.Enqueue(
                (message.Topic, message.ConvertPayloadToString(), message.Retain, (int)message.QualityOfServiceLevel));
            return Task.CompletedTask;
        };
    }

    public IEnumerable<(string Topic, string Payload, bool IsRetained, int Qos)> Messages => _messages;

    public IEnumerable<JsonNode> Events =>
        _messages.Where(message => !IsStatus(message.Topic)).Select(message => JsonNode.Parse(message.Payload)!);

    public static async Task<Subscriber> StartAsync(Mosquitto broker)
    {
        var subscriber = new Subscriber(broker);
        await subscriber.ResumeAsync();
        await subscriber._client.SubscribeAsync("#", MqttQualityOfServiceLevel.AtLeastOnce);
        return subscriber;
    }

    /// <summary>Waits until a newcomer would be told this, as "topic payload".</summary>
    public static Task ExpectRetainedAsync(Mosquitto broker, params string[] expected) =>
        Eventually.PassesAsync(async () =>
        {
            using var newcomer = await StartAsync(broker);

            // Retained messages come before any that is published after the subscription.
            var mark = $"mark/status/{Guid.NewGuid()}";
            await newcomer._client.PublishStringAsync(mark, "mark", MqttQualityOfServiceLevel.AtLeastOnce);
            await Eventually.PassesAsync(() => Assert.Contains(newcomer.Messages, message => message.Topic == mark));
            Assert.Equal(
                expected, newcomer.Messages.Where(m => m.IsRetained).Select(m => $"{m.Topic} {m.Payload}").Order());
        });

    public Task ResumeAsync() => Eventually.PassesAsync(
        async () => Assert.Null(await Record.ExceptionAsync(() => _client.ConnectAsync(_options))));

    public void Dispose() => _client.Dispose();

    private static bool IsStatus(string topic) => topic.Contains("/status/");
}
