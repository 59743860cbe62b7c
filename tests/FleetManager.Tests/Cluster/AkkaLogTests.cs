using FleetManager.Cluster;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Cluster;

public sealed class AkkaLogTests
{
    [Theory]
    [InlineData(LogLevel.Warning, "Address is now gated for 1000 ms", LogLevel.Debug)]
    [InlineData(LogLevel.Warning, "Deserialization failed for message with serializer id [102]", LogLevel.Warning)]
    [InlineData(LogLevel.Error, "was unable to update a distributed state within 1000 millis", LogLevel.Debug)]
    [InlineData(LogLevel.Error, "was unable to update a distributed state links with error", LogLevel.Error)]
    public void Only_what_accompanies_the_loss_of_a_node_is_lowered(LogLevel given, string text, LogLevel logged)
    {
        using var log = new RecordedLog();
        using var logs = new LoggerFactory([log]);

        new AkkaLog(logs).CreateLogger("Akka").Log(given, "{Text}", text);

        Assert.Equal(logged, Assert.Single(log.All).Level);
    }
}
