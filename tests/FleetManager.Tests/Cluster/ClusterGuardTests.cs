using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Dapper;
using FleetManager.Cluster;
using FleetManager.Cluster.Messaging;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Outputs;
using FleetManager.Tests.Support;
using Npgsql;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Cluster;

/// <summary>Who is kept out of a cluster, and what becomes of a node that is put out.</summary>
public sealed class ClusterGuardTests
{
    [PostgresFact]
    public async Task A_second_node_of_one_name_is_refused_and_the_first_runs_on()
    {
        await using var cluster = new TestCluster("r1");
        await cluster.UpAsync("a");
        cluster.Files["b"]["Cluster"]!["Node"] = "A";

        using var twin = new Invocation(["run", "--config", cluster.Save("b")]);
        using var again = new Invocation(["run", "--config", cluster.Save("a")]);

        Assert.Equal((1, 1), (await twin.Exit, await again.Exit));
        Assert.Contains("A node named 'a' is already running, at 127.0.0.1:", twin.Error);
        Assert.Contains("Is this node already running?", again.Error);
        Assert.Empty(await cluster["a"].ListAsync("gaps"));
    }

    [PostgresFact]
    public async Task A_node_that_is_put_out_starts_anew_and_the_time_between_is_a_gap()
    {
        await using var cluster = new TestCluster("r1");
        cluster.Head("r1").Place(A);
        using var run = new Invocation(["run", "--config", cluster.Save("a")]);
        using (var first = await ListeningAsync(run, 1))
        {
            await first.ExpectAsync("visits", "tag", $"{A}");
        }

        await using var database = new NpgsqlConnection(cluster.Storage);
        await database.ExecuteAsync("DELETE FROM nodes");

        using var second = await ListeningAsync(run, 2);
        await second.ExpectAllUpAsync();
        await second.ExpectAsync("gaps", "reason detail", "stopped the program was not running");
        await second.ExpectAsync("visits", "tag departedAt", $"{A} -");
        run.Interrupt();
        Assert.Equal(0, await run.Exit);
    }

    [PostgresFact]
    public async Task With_tls_only_a_certificate_of_the_nodes_authority_is_let_in_and_a_failed_handshake_stops_nobody()
    {
        using var plant = new Authority();
        using var other = new Authority();
        await using var cluster = new TestCluster("r1", "r2", "r3", "r4");
        foreach (var (node, file) in cluster.Files)
        {
            plant.Issue(node).Dispose();
            file["Cluster"]!["Tls"] = new JsonObject
            {
                ["CaFile"] = plant.PathOf("ca.pem"),
                ["CertificateFile"] = plant.PathOf($"{node}.pem"),
                ["KeyFile"] = plant.PathOf($"{node}.key"),
            };
        }

        // The third seed takes calls and hangs up, as a container's port does while its node is dead.
        using var dead = new TcpListener(IPEndPoint.Parse($"{cluster.Files["c"]["Cluster"]!["Address"]}"));
        dead.Start();
        var hungUp = HangUpAsync(dead);
        await cluster.UpAsync("a", "b");
        await hungUp.WaitAsync(Eventually.Limit);

        var address = IPEndPoint.Parse($"{cluster.Files["a"]["Cluster"]!["Address"]}");
        using var own = plant.Issue("guest");
        using var foreign = other.Issue("guest");
        Assert.True(await IsLetInAsync(address, own, own.Issuer));
        Assert.False(await IsLetInAsync(address, foreign, own.Issuer));
        Assert.False(await IsLetInAsync(address, certificate: null, own.Issuer));
        await cluster["b"].ExpectAsync("nodes", "name state", "a up", "b up");
    }

    [Fact]
    public void A_node_whose_own_certificate_would_be_refused_says_why()
    {
        using var plant = new Authority();
        using var other = new Authority();
        other.Issue("a").Dispose();
        var trust = new NodeTrust(new(plant.PathOf("ca.pem"), other.PathOf("a.pem"), other.PathOf("a.key")));

        var refusal = Assert.Throws<ClusterException>(trust.CheckOwn);

        Assert.Contains("a.pem cannot be used, since it is not signed by the authority in ", refusal.Message);
    }

    private static async Task HangUpAsync(TcpListener listener)
    {
        using var call = await listener.AcceptSocketAsync();
        await call.ReceiveAsync(new byte[1]);
    }

    private static async Task<ApiClient> ListeningAsync(Invocation run, int time)
    {
        await Eventually.PassesAsync(() => Assert.Matches($@"(?s)(Listening on \S+\s.*){{{time}}}", run.Error));
        return new ApiClient(run.Error.Split("Listening on ")[time].Split()[0]);
    }

    private static async Task<bool> IsLetInAsync(IPEndPoint node, X509Certificate2? certificate, string issuer)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(node);
        await using var tls = new SslStream(client.GetStream());
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "127.0.0.1",
                LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate!,
                RemoteCertificateValidationCallback = (_, shown, _, _) => shown?.Issuer == issuer,
            });

            // A node that has let us in waits for our first word. One that has not hangs up.
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
            return await tls.ReadAsync(new byte[1], patience.Token) > 0;
        }
        catch (Exception e) when (e is AuthenticationException or IOException or OperationCanceledException)
        {
            return e is OperationCanceledException;
        }
    }
}
