using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>The server has made a commit, and shows it, but a fail-over could still undo it.</summary>
public sealed class UnconfirmedCommitException()
    : NpgsqlException("the server's synchronous standby has not confirmed a commit");

/// <summary>
/// Notices a commit whose wait for a synchronous standby was cancelled, by our time-out or by an administrator. The
/// server cannot take such a commit back, so it reports success, with only a warning.
/// </summary>
internal sealed class CommitWatch : IDisposable
{
    /// <summary>The warning has no code of its own, and its text is in the server's language.</summary>
    private const string WaitingRoutine = "SyncRepWaitForLSN";

    private readonly NpgsqlConnection _connection;

    public CommitWatch(NpgsqlConnection connection)
    {
        _connection = connection;
        connection.Notice += OnNotice;
    }

    public bool IsUnconfirmed { get; private set; }

    /// <exception cref="UnconfirmedCommitException">A commit since the watch began is not confirmed.</exception>
    public void ThrowIfUnconfirmed()
    {
        if (IsUnconfirmed)
        {
            throw new UnconfirmedCommitException();
        }
    }

    public void Dispose() => _connection.Notice -= OnNotice;

    private void OnNotice(object sender, NpgsqlNoticeEventArgs e) =>
        IsUnconfirmed |= e.Notice.Routine == WaitingRoutine;
}
