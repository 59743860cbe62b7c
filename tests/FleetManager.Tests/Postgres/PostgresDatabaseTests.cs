using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Dapper;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Tests.Outputs;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Postgres;

public class PostgresDatabaseTests
{
    [PostgresTheory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void One_that_wants_it_alone_shares_it_with_nobody(bool first, bool second)
    {
        var neighbours = TestDatabase.InOneDatabase(2);
        var address = neighbours[0];
        using (PostgresDatabase.Open(address, shared: first))
        {
            ExpectRefusal(address, "in use by another fleetmanager", shared: second);
            PostgresDatabase.Open(neighbours[1]).Dispose();
        }

        PostgresDatabase.Open(address, shared: second).Dispose();
    }

    [PostgresFact]
    public async Task Nodes_that_start_together_on_an_empty_database_get_one_journal()
    {
        var address = TestDatabase.OnPostgres();

        var nodes = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(
            () => PostgresDatabase.Open(address, shared: true),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

        using var connection = address.Connect();
        Assert.Single(connection.Query("SELECT id FROM journal_identity"));
        Array.ForEach(nodes, node => node.Dispose());
    }

    [PostgresTheory]
    [InlineData("CREATE TABLE migrations (id int)", "another program's table")]
    [InlineData("CREATE TABLE visit (id int)", "Choose an empty database")]
    public void Tables_of_another_program_are_refused_and_left_alone(string change, string words)
    {
        var address = TestDatabase.OnPostgres();
        using var connection = address.Connect();
        connection.Execute(change);

        ExpectRefusal(address, words);

        Assert.Single(connection.Query("SELECT 1 FROM pg_tables WHERE schemaname = current_schema()"));
    }

    [PostgresFact]
    public void A_newer_release_s_tables_are_refused()
    {
        var address = TestDatabase.OnPostgres();
        PostgresDatabase.Open(address).Dispose();
        using var connection = address.Connect();
        connection.Execute("INSERT INTO migrations (script) VALUES ('journal/9999-later.sql')");

        ExpectRefusal(address, "newer release");
    }

    [PostgresTheory]
    [InlineData("Password=hunter2", "Check the Username and the Password")]
    [InlineData("Database=absent", "createdb")]
    [InlineData("Search Path=absent", "CREATE SCHEMA")]
    [InlineData("Search Path=information_schema", "Make the user the owner")]
    public void A_refusal_by_the_server_names_a_remedy(string change, string words) =>
        ExpectRefusal(new PostgresAddress($"{TestDatabase.OnPostgres().ConnectionString};{change}"), words);

    [Fact]
    public async Task A_certificate_that_is_not_trusted_names_a_remedy()
    {
        using var authority = new Authority();
        using var certificate = authority.Issue("server");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var address = new PostgresAddress(
            $"Host={listener.LocalEndpoint};Database=fleet;Username=fleet;Password=hunter2;SSL Mode=VerifyFull;"
            + "GSS Encryption Mode=Disable");

        var refusal = Task.Run(() => ExpectRefusal(address, "Root Certificate"));
        using var client = await listener.AcceptTcpClientAsync().WaitAsync(Eventually.Limit);
        await client.GetStream().ReadExactlyAsync(new byte[8]);
        await client.GetStream().WriteAsync("S"u8.ToArray());
        await using var tls = new SslStream(client.GetStream());
        await tls.AuthenticateAsServerAsync(certificate).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        await refusal;
    }

    private static void ExpectRefusal(PostgresAddress address, string words, bool shared = false)
    {
        var refusal = Assert.Throws<StorageException>(() => PostgresDatabase.Open(address, shared));
        Assert.Contains(words, refusal.Message);
        Assert.DoesNotContain(address.ConnectionString.Split("Password=")[^1].Split(';')[0], $"{refusal}");
    }
}
