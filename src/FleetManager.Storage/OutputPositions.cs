using Dapper;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage;

/// <summary>
/// How far each output has come. It serves one thread at a time. Its commits wait for no standby, since an older
/// position only repeats events, and they are made again after a fail-over.
/// </summary>
public sealed class OutputPositions
{
    private readonly Store _state;
    private long? _storedOn;

    public OutputPositions(Store state)
    {
        _state = state;
        _storedOn = ServerStart;
        using var connection = state.Open();
        Stored = connection.Query<(string Name, long Position)>("SELECT name, position FROM outputs").ToDictionary();
    }

    /// <summary>By <see cref="KeyOf"/>.</summary>
    public IReadOnlyDictionary<string, long> Stored { get; private set; }

    private long? ServerStart => (_state as PostgresStore)?.ServerStart;

    public static string KeyOf(string name) => name.ToLowerInvariant();

    /// <summary>Stores these and forgets any other, in one commit. It writes nothing if nothing has changed.</summary>
    public void Replace(IReadOnlyDictionary<string, long> positions)
    {
        var server = ServerStart;
        if (server == _storedOn && positions.Count == Stored.Count && !positions.Except(Stored).Any())
        {
            return;
        }

        using var connection = _state.Open();
        using var transaction = connection.BeginTransaction();
        connection.Execute("DELETE FROM outputs");
        connection.Execute("INSERT INTO outputs (name, position) VALUES (@Key, @Value)", positions.ToList());
        transaction.CommitLocally();
        (Stored, _storedOn) = (positions, server);
    }
}
