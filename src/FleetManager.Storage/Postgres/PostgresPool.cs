using System.Net.Sockets;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// The connections to one database, but for the journal plugin's. When one proves dead, the driver drops all the idle.
/// </summary>
internal sealed class PostgresPool(PostgresAddress address) : IDisposable
{
    private static readonly TimeSpan ReadersPatience = TimeSpan.FromSeconds(10);

    private readonly NpgsqlDataSource _source = NpgsqlDataSource.Create(new PostgresSettings(address).Pooled);

    /// <summary>A reader of the history may need a second connection, for the journal. So some must be left.</summary>
    private readonly SemaphoreSlim _readers = new(PostgresSettings.MostReaders);

    public PostgresAddress Address => address;

    /// <summary>Why none may be opened, while another process has the database.</summary>
    public string? Refusal { get; set; }

    /// <exception cref="StorageException">The server cannot be reached, or refuses.</exception>
    public NpgsqlConnection Open()
    {
        ThrowIfRefused();
        return Open(_source.CreateConnection());
    }

    /// <inheritdoc cref="Open()"/>
    public NpgsqlConnection OpenUnpooled() => Open(new NpgsqlConnection(new PostgresSettings(address).Unpooled));

    public void ThrowIfRefused()
    {
        if (Refusal is { } why)
        {
            throw new StorageException(why);
        }
    }

    public void AdmitReader()
    {
        if (!_readers.Wait(ReadersPatience))
        {
            throw new StorageException($"All {PostgresSettings.MostReaders} queries to {address} are slow to end.");
        }
    }

    public void DismissReader() => _readers.Release();

    public void Dispose() => _source.Dispose();

    private NpgsqlConnection Open(NpgsqlConnection connection)
    {
        try
        {
            connection.Open();
            return connection;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            connection.Dispose();
            var remedy = e switch
            {
                PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
                    " Create it first, as with 'createdb --owner USER NAME'.",
                PostgresException { SqlState: ['2', '8', ..] } =>
                    " Check the Username and the Password, and the server's pg_hba.conf.",
                SocketException or { InnerException: SocketException or TimeoutException } =>
                    " Is the server running, and are its Host and Port right?",
                _ => "",
            };
            throw new StorageException($"Cannot connect to {address}: {PostgresFailure.Describe(e)}.{remedy}", e);
        }
    }
}
