using FleetManager.Configuration.Entries;

namespace FleetManager.Configuration;

public enum OutputKind
{
    Mqtt,
    Webhook,
}

/// <summary>A kind of output, as the configuration knows it. With TLS, its scheme ends in an 's'.</summary>
public sealed record OutputModel(OutputKind Kind, string Scheme, int Port, int TlsPort)
{
    public static IReadOnlyList<OutputModel> All { get; } =
    [
        new(OutputKind.Mqtt, "mqtt", Port: 1883, TlsPort: 8883)
        {
            HasTopics = true,
            Keys = ["Topic", "ClientId"],
            ReadKeys = OutputSection.ReadMqtt,
        },
        new(OutputKind.Webhook, "http", Port: 80, TlsPort: 443)
        {
            Keys = ["Secret"],
            ReadKeys = OutputSection.ReadWebhook,
        },
    ];

    /// <summary>Whether it sends to topics, and so has no path in its address.</summary>
    public bool HasTopics { get; init; }

    internal string TlsScheme => $"{Scheme}s";

    /// <summary>The keys that no other kind takes.</summary>
    internal IReadOnlyList<string> Keys { get; init; } = [];

    internal Func<Section, OutputPlan, OutputPlan> ReadKeys { get; init; } = (_, plan) => plan;

    internal static OutputModel? Of(string scheme) =>
        All.FirstOrDefault(model => model.Scheme == scheme || model.TlsScheme == scheme);
}
