using System.Data.Common;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Records;

namespace FleetManager.Benchmark.Speed;

/// <summary>Writes a journal as the actors would, but in one transaction, which ends with it.</summary>
internal sealed class JournalWriter : IDisposable
{
    private readonly PresenceRules _rules = new(RunId.New(), TimeSpan.Zero, SeesOneTag: true);
    private readonly Dictionary<ChannelId, Presence> _presences = [];
    private readonly Dictionary<string, long> _sequences = [];
    private readonly Database _database;
    private readonly DbConnection _connection;
    private readonly DbTransaction _transaction;
    private readonly DbCommand _insert;

    public JournalWriter(DatabaseAddress address)
    {
        _database = Database.Open(address);
        _connection = _database.Journal.Open();
        _transaction = _connection.BeginTransaction();
        _insert = _connection.CreateCommand();
        _insert.CommandText = $"""
            INSERT INTO journal (deleted, persistence_id, sequence_number, created, message, manifest, identifier)
            VALUES (
                false, @writer, @sequence, @created, @message,
                '{JournalCodec.RecordManifest}', {JournalCodec.SerializerId})
            """;
        foreach (var name in (string[])["writer", "sequence", "created", "message"])
        {
            _insert.Parameters.Add(_insert.CreateParameter());
            _insert.Parameters[^1].ParameterName = name;
        }
    }

    /// <summary>One record with all that these come to.</summary>
    /// <param name="delay">From the last event to the record.</param>
    public void Observe(StationAssignment assignment, ValueList<Observation> observations, TimeSpan delay = default)
    {
        var next = EventSlot.FirstOf(_sequences.GetValueOrDefault(PersistenceIds.Of(assignment.Channel)) + 1);
        var before = _presences.GetValueOrDefault(assignment.Channel, Presence.Vacant);
        var decision = _rules.Decide(before, [], observations, next);
        _presences[assignment.Channel] = decision.Presence;
        Append(assignment, decision.Events, decision.Events[^1].At + delay);
    }

    public void Append(ValueList<FleetEvent> ofLine) => Append(null, ofLine, ofLine[^1].At);

    public void Dispose()
    {
        _transaction.Commit();
        _insert.Dispose();
        _transaction.Dispose();
        _connection.Dispose();
        _database.Dispose();
    }

    private void Append(StationAssignment? assignment, ValueList<FleetEvent> events, Instant batch)
    {
        var writer = assignment is null ? PersistenceIds.Line : PersistenceIds.Of(assignment.Channel);
        _insert.Parameters[0].Value = writer;
        _insert.Parameters[1].Value = _sequences[writer] = _sequences.GetValueOrDefault(writer) + 1;
        _insert.Parameters[2].Value = batch.ToDateTimeOffset().UtcTicks;
        _insert.Parameters[3].Value = JournalCodec.Encode(new JournalRecord(assignment, batch, events));
        _insert.ExecuteNonQuery();
    }
}
