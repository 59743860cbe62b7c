using System.Text;
using FleetManager.Configuration;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;
using FleetManager.History.Exports;
using FleetManager.Hosting.Permits;
using FleetManager.Outputs;
using FleetManager.Outputs.Mqtt;
using FleetManager.Outputs.Webhooks;
using FleetManager.Tests.Exports;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Compatibility;

/// <summary>The first promise, for what reaches PLCs, brokers, webhooks and the readers of files.</summary>
public sealed class WireOfferTests
{
    private static readonly OutputPlan Output = new("mes", new OutputAddress(new Uri("http://127.0.0.1/hook")))
    {
        SigningKey = [.. "a key for the ledger"u8],
    };

    private static readonly OutgoingEvent Arrival =
        new(4096, "tag.arrived", new ChannelId("press", 2), Noon, [.. """{"position":4096}"""u8]);

    [Fact]
    public void Modbus_keeps_its_registers_and_the_numbers_in_them() => Ledger.AssertKept(
        "modbus",
        [
            .. typeof(RegisterMap).GetFields().Select(each => $"map {each.GetRawConstantValue():00} = {each.Name}"),
            .. NumbersOf<BlockPresence>("presence"),
            .. NumbersOf<BlockQuestion>("request"),
            .. NumbersOf<BlockAnswer>("answer"),
            .. NumbersOf<PermitCode>("reason"),
        ]);

    [Fact]
    public void No_reason_takes_the_number_that_only_Modbus_has() =>
        Assert.False(Enum.IsDefined((PermitCode)RegisterMap.Unavailable));

    [Fact]
    public void MQTT_keeps_its_topics() => Ledger.AssertKept(
        "mqtt",
        [
            $"an event of a channel: {Output.TopicOf(Arrival)}",
            $"an event of the line: {Output.TopicOf(Arrival with { Type = "line.configured", Channel = null })}",
            $"while connected: {Output.StatusTopic()} = {Encoding.UTF8.GetString(MqttTopics.Online)}",
            $"otherwise: {Output.StatusTopic()} = {Encoding.UTF8.GetString(MqttTopics.Offline)}",
        ]);

    /// <summary>The values pin down how a message is named and signed, too.</summary>
    [Fact]
    public async Task A_webhook_keeps_its_headers_and_its_body()
    {
        using var request = WebhookMessage.Create(
            Output with { Login = new("user", "password") }, [Arrival], Noon.ToDateTimeOffset());

        Ledger.AssertKept(
            "webhook",
            [
                $"{request.Method} {await request.Content!.ReadAsStringAsync()}",
                .. request.Headers.Concat(request.Content.Headers)
                    .Select(header => $"{header.Key}: {string.Join(", ", header.Value)}"),
            ]);
    }

    [Fact]
    public void An_export_keeps_its_columns_in_their_places() => Ledger.AssertKept(
        "export",
        VisitColumns.Of(Exported.As(ExportFormat.Csv))
            .Select((column, index) => $"visits {index + 1:00} {column.Name}: {column.Type}"));

    private static IEnumerable<string> NumbersOf<T>(string register)
        where T : struct, Enum =>
        Enum.GetValues<T>().Select(choice => $"{register} {choice:D} = {Spelling.Of(choice)}");
}
