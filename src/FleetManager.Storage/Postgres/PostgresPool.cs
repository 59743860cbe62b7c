using System.Net.Sockets;
using System.Security.Authentication;
using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// The connections to one database, each with our settings in force. When one proves dead, the driver drops all the
/// idle ones. We drop them too when a new connection reaches another server than the last did, since the former primary
/// may still be running.
/// </summary>
internal sealed class PostgresPool : IDisposable
{
    /// <summary>A commit is on the disk, and on the standbys' disks, unless the server asks for even more.</summary>
    private const string SetUpSession = """
        SELECT pg_postmaster_start_time(), pg_is_in_recovery(), count(set_config(name, value, false)), set_config(
            'synchronous_commit',
            CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END,
            false)
        FROM unnest(@names, @values) AS setting (name, value)
        """;

    private static readonly TimeSpan ReadersPatience = TimeSpan.FromSeconds(10);

    private readonly NpgsqlDataSource _pooled;
    private readonly NpgsqlDataSource _journal;
    private readonly NpgsqlDataSource _unpooled;

    /// <summary>A reader of the history may need a second connection, for the journal. So some must be left.</summary>
    private readonly SemaphoreSlim _readers = new(PostgresSettings.MostReaders);
    private long _serverStart;

    /// <exception cref="StorageException">The server is out of reach, or behind the wrong kind of pooler.</exception>
    public PostgresPool(PostgresAddress address)
    {
        Address = address;
        IsBehindPooler = LookForPooler();
        var settings = new PostgresSettings(address, IsBehindPooler);
        _pooled = SourceOf(settings.Pooled);
        _journal = SourceOf(settings.Journal);
        _unpooled = SourceOf(settings.Unpooled);
    }

    public PostgresAddress Address { get; }

    public bool IsBehindPooler { get; }

    /// <summary>When the server that was last reached has started. A restart or a fail-over changes it.</summary>
    public long ServerStart => Volatile.Read(ref _serverStart);

    /// <summary>Why none may be opened, while another process has the database.</summary>
    public string? Refusal { get; set; }

    /// <exception cref="StorageException">The server cannot be reached, or refuses.</exception>
    public NpgsqlConnection Open()
    {
        ThrowIfRefused();
        return Open(_pooled.CreateConnection());
    }

    /// <inheritdoc cref="Open()"/>
    public NpgsqlConnection OpenUnpooled() => Open(_unpooled.CreateConnection());

    /// <inheritdoc cref="PostgresStore.CreatePluginConnection"/>
    public NpgsqlConnection CreateForJournal()
    {
        ThrowIfRefused();
        return _journal.CreateConnection();
    }

    public void AdmitReader()
    {
        if (!_readers.Wait(ReadersPatience))
        {
            throw new StorageException($"All {PostgresSettings.MostReaders} queries to {Address} are slow to end.");
        }
    }

    public void DismissReader() => _readers.Release();

    /// <summary>Closes the idle connections, and the others when they are given back.</summary>
    public void Clear()
    {
        _pooled.Clear();
        _journal.Clear();
    }

    public void Dispose()
    {
        _pooled.Dispose();
        _journal.Dispose();
        _unpooled.Dispose();
    }

    private static CommandDefinition SetUp(NpgsqlConnection connection, SessionProfile profile) => new(
        SetUpSession,
        new
        {
            names = Array.ConvertAll(profile.Settings, setting => setting.Name),
            values = Array.ConvertAll(profile.Settings, setting => setting.Value),
        },
        commandTimeout: connection.ConnectionTimeout);

    private NpgsqlDataSource SourceOf(SessionProfile profile) => new NpgsqlDataSourceBuilder(profile.ConnectionString)
        .UsePhysicalConnectionInitializer(
            connection => Accept(connection.QuerySingle<(DateTime, bool)>(SetUp(connection, profile))),
            async connection => Accept(await connection.QuerySingleAsync<(DateTime, bool)>(SetUp(connection, profile))))
        .Build();

    /// <summary>A standby that has yet to be promoted may not show all that it has confirmed.</summary>
    private void Accept((DateTime Start, bool IsStandby) server)
    {
        if (server.IsStandby)
        {
            throw new StorageException("the server is a standby. Name the primary.");
        }

        if (Interlocked.Exchange(ref _serverStart, server.Start.Ticks) is not 0 and var former
            && former != server.Start.Ticks)
        {
            Clear();
        }
    }

    /// <summary>
    /// This runs before any of our settings is made, since a pooler in transaction mode would pass them on to other
    /// clients.
    /// </summary>
    private bool LookForPooler()
    {
        var plain = new PostgresSettings(Address).Unpooled.ConnectionString;
        try
        {
            using var one = Open(new NpgsqlConnection(plain));
            if (!Pooler.IsBetween(one))
            {
                return false;
            }

            using var other = Open(new NpgsqlConnection(plain));
            return Pooler.KeepsSessions(one, other) ? true : throw new StorageException(
                $"{Address} cannot be used: it is a pooler in transaction or statement mode, and our locks and "
                + "settings belong to the session. Set pool_mode = session for this database, or name the server.");
        }
        catch (NpgsqlException e)
        {
            throw CannotConnect(e);
        }
    }

    private void ThrowIfRefused()
    {
        if (Refusal is { } why)
        {
            throw new StorageException(why);
        }
    }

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
            throw CannotConnect(e);
        }
    }

    private StorageException CannotConnect(Exception e)
    {
        var remedy = e switch
        {
            PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
                " Create it first, as with 'createdb --owner USER NAME'.",
            PostgresException { SqlState: ['2', '8', ..] } =>
                " Check the Username and the Password, and the server's pg_hba.conf.",
            PostgresException { MessageText: "unsupported startup parameter: options" } =>
                " Leave Options out of the connection string, and PGOPTIONS out of the environment.",
            { InnerException: TimeoutException } or PostgresException { SqlState: PostgresErrorCodes.QueryCanceled }
                when IsBehindPooler =>
                " Does the pooler reach the server, and has its pool 20 connections for each node?",
            { InnerException: AuthenticationException } =>
                " Is its certificate made out to that Host, and does Root Certificate name the authority's file?",
            SocketException or { InnerException: SocketException or TimeoutException } =>
                " Is the server running, and are its Host and Port right?",
            _ => "",
        };
        return new StorageException($"Cannot connect to {Address}: {PostgresFailure.Describe(e)}.{remedy}", e);
    }
}
