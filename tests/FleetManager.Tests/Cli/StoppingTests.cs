using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Cli;
using FleetManager.Cli.Setup;
using FleetManager.Serving;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Cli;

public class StoppingTests
{
    [Fact]
    public void A_command_that_does_not_heed_a_stop_is_given_up()
    {
        var limit = new StopLimit { Time = TimeSpan.Zero };

        Assert.False(limit.WaitFor(new TaskCompletionSource().Task, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void The_limit_does_not_count_before_a_stop()
    {
        using var stop = new CancellationTokenSource();

        Assert.True(new StopLimit { Time = TimeSpan.Zero }.WaitFor(Task.Delay(20), stop.Token));
    }

    [Fact]
    public async Task A_node_has_time_to_leave_its_cluster_and_systemd_waits_even_longer()
    {
        // Its port is taken, so it gets no further than reading the file.
        using var scratch = new Scratch();
        using var port = FreePort.Reserve();
        port.Occupy();
        var address = $"'127.0.0.1:{port.Address.Port}'";
        var file = ClusterSectionTests.WithCluster($"'Node': 'a', 'Address': {address}, 'Seeds': [{address}]");
        await File.WriteAllTextAsync(scratch.PathOf("line.json"), file.Replace('\'', '"'));
        using var said = new StringWriter();
        var terminal = new Terminal(said, said, new Dictionary<string, string>(), TimeProvider.System);

        await CommandLine.RunAsync(["run", "--config", scratch.PathOf("line.json")], terminal);

        Assert.Contains("Cannot listen for other nodes", said.ToString());
        var ofSystemd = Regex.Match(Template.SystemdUnit, @"(?<=TimeoutStopSec=)\d+(?=s)").Value;
        Assert.InRange(
            terminal.StopLimit.Time.TotalSeconds,
            Server.TimeToStop(Config.Valid(file)).TotalSeconds + 1,
            int.Parse(ofSystemd, CultureInfo.InvariantCulture) - 1);
    }
}
