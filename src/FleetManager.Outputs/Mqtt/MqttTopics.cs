using System.Globalization;
using FleetManager.Configuration;

namespace FleetManager.Outputs.Mqtt;

/// <summary>
/// Where an output publishes. Each level after its Topic is a checked name, a number or our own word, and never a
/// station or a label, so no text from the plant can add a level or a wildcard.
/// </summary>
internal static class MqttTopics
{
    /// <summary>What the status topic holds.</summary>
    public static readonly byte[] Online = [.. "online"u8], Offline = [.. "offline"u8];

    public static string TopicOf(this OutputPlan plan, OutgoingEvent outgoing) => outgoing.Channel is { } channel
        ? string.Create(CultureInfo.InvariantCulture, $"{plan.Topic}/{channel.Reader}/{channel.Number}/{outgoing.Type}")
        : $"{plan.Topic}/-/-/{outgoing.Type}";

    /// <summary>One level shorter than any event's.</summary>
    public static string StatusTopic(this OutputPlan plan) => $"{plan.Topic}/status/{plan.Name}";
}
