using Npgsql;

namespace FleetManager.Storage.Postgres;

public static class PostgresFailure
{
    /// <summary>The driver's own message may say no more than "Exception while reading from stream".</summary>
    public static string Describe(Exception e) => e switch
    {
        PostgresException server => server.MessageText,
        { InnerException: TimeoutException } or TimeoutException => "the server did not answer in time",
        { InnerException: EndOfStreamException } => "the server has closed the connection",
        _ => e.GetBaseException().Message.TrimEnd('.'),
    };
}
