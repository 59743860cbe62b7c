using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;

namespace FleetManager.Tests.Storage;

public sealed class PipelinedSessionTests : IDisposable
{
    private readonly ScratchHistory _history = new();
    private readonly PipelinedSession _session;
    private readonly Statement _insert;

    public PipelinedSessionTests()
    {
        _history.File.Migrate();
        _session = new PipelinedSession(_history.File.Connect(SessionUse.Writing));
        _insert = _session.Prepare("INSERT INTO label (id, text) VALUES (?, ?)");
        _session.BeginWriting();
    }

    public void Dispose()
    {
        _session.Dispose();
        _history.Dispose();
    }

    [Fact]
    public void A_read_sees_the_writes_that_are_under_way_and_those_that_wait_in_their_order()
    {
        for (var id = 1; id <= 5000; id++)
        {
            _insert.With(id).With($"SN{id}").Run();
        }

        _session.StartWrites();
        _session.Prepare("UPDATE label SET text = ? WHERE id = 5000").With("last").Run();

        Assert.Equal("last", _session.Text("SELECT text FROM label WHERE id = @id", new { id = 5000 }));
        Assert.Equal(5000, _session.Number("SELECT count(*) FROM label"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(33)]
    public void A_bulk_insert_stores_each_row_once_with_its_own_values(int count)
    {
        List<(long Id, string? Text)> rows = [.. Enumerable.Range(1, count).Select(id => ((long)id, $"SN{id}"))];

        new BulkInsert(_session, "label (id, text)", "(?, ?)")
            .Write(rows, (insert, row) => insert.With(row.Id).With(row.Text));

        Assert.Equal(
            rows, _session.Rows("SELECT id, text FROM label ORDER BY id").Select(row => (row.Number(0), row.Text(1))));
    }

    [Fact]
    public void A_write_that_fails_on_the_second_thread_fails_the_commit_and_nothing_is_stored()
    {
        _insert.With(1).With("twice").Run();
        _insert.With(2).With("twice").Run();
        _session.StartWrites();

        Assert.Contains("UNIQUE", Assert.Throws<SqliteException>(_session.Commit).Message, StringComparison.Ordinal);
        using var other = _history.File.Connect(SessionUse.Reading);
        Assert.Equal(0, other.Number("SELECT count(*) FROM label"));
    }
}
