using Npgsql;

namespace FleetManager.Storage.Postgres;

public static class PostgresFailure
{
    /// <summary>
    /// Whether the server is away or has refused, so that a later attempt may work. The driver throws an
    /// <see cref="InvalidOperationException"/> for a connection that has broken or been closed.
    /// </summary>
    public static bool Is(Exception e) => e is NpgsqlException or StorageException or InvalidOperationException;

    /// <summary>The driver's own message may say no more than "Exception while reading from stream".</summary>
    public static string Describe(Exception e) => e switch
    {
        PostgresException server => server.MessageText,
        { InnerException: TimeoutException } or TimeoutException => "the server did not answer in time",
        { InnerException: EndOfStreamException } => "the server has closed the connection",
        _ => e.GetBaseException().Message.TrimEnd('.'),
    };
}
