using Dapper;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Support;
using Microsoft.Data.Sqlite;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Storage;

public sealed class DatabaseTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Path => _scratch.PathOf("fleet.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_history_and_the_state_lie_beside_the_journal_in_a_folder_that_is_created()
    {
        using var database = SqliteDatabase.Open(_scratch.PathOf("数据/a;b.db"));

        Assert.Equal(_scratch.PathOf("数据/a;b.history.db"), database.History.Path);
        Assert.True(File.Exists(_scratch.PathOf("数据/a;b.state.db")));
    }

    [Fact]
    public void A_second_user_is_refused_until_the_first_lets_go()
    {
        using (SqliteDatabase.Open(Path))
        {
            var refusal = Assert.Throws<StorageException>(() => SqliteDatabase.Open(Path));
            Assert.Contains("in use by another", refusal.Message);
        }

        SqliteDatabase.Open(Path).Dispose();
    }

    [Theory]
    [InlineData("INSERT INTO migrations (ScriptName, Applied) VALUES ('journal/9999-later.sql', 0)", "newer release")]
    [InlineData("INSERT INTO journal VALUES (1, 0, 'line', 1, 0, x'', 'later', 101)", "newer release")]
    [InlineData("INSERT INTO journal VALUES (1, 0, 'line', 1, 0, x'FF', 'events', 101)", "is damaged")]
    [InlineData("DROP TABLE migrations", "not a FleetManager journal")]
    public void A_journal_that_is_not_for_this_release_is_refused_and_left_alone(string change, string cause)
    {
        SqliteDatabase.Open(Path).Dispose();
        using (var connection = new SqliteConnection($"Data Source={Path};Pooling=False"))
        {
            connection.Execute(change);
        }

        AssertRefused(cause);
    }

    [Theory]
    [InlineData("state")]
    [InlineData("history")]
    public void A_newer_release_s_file_beside_the_journal_is_refused_too(string part)
    {
        using (var database = SqliteDatabase.Open(Path))
        {
            database.History.Migrate();
            using var connection = database.Files.All.Single(file => file.Schema == part).Open();
            connection.Execute($"INSERT INTO migrations (ScriptName, Applied) VALUES ('{part}/9999-later.sql', 0)");
        }

        AssertRefused($"fleet.{part}.db was written by a newer release");
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_left_alone()
    {
        File.WriteAllText(Path, new string('x', 5000));

        AssertRefused("from a backup");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8192)]
    public void A_journal_that_is_cut_short_is_refused_and_left_alone(int length)
    {
        using (var database = SqliteDatabase.Open(Path))
        {
            database.History.Migrate();
        }

        File.WriteAllBytes(Path, File.ReadAllBytes(Path)[..length]);

        AssertRefused("from a backup");
    }

    [Fact]
    public void A_journal_with_a_damaged_page_is_refused_and_left_alone()
    {
        SqliteDatabase.Open(Path).Dispose();
        var bytes = File.ReadAllBytes(Path);
        bytes.AsSpan(^4096..).Fill(0xAB);
        File.WriteAllBytes(Path, bytes);

        AssertRefused("from a backup");
    }

    [Fact]
    public void Each_run_keeps_its_own_watermark()
    {
        using var database = SqliteDatabase.Open(Path);
        var first = new RunLog(database.State);
        first.Advance(T(1));
        first.Advance(T(2));

        var second = new RunLog(database.State);
        Assert.Equal(T(2), second.Latest);
        second.Advance(T(3));

        Assert.Equal(
            [new Watermark(second.Run, T(3)), new Watermark(first.Run, T(2))], new RunLog(database.State).Watermarks);
    }

    private void AssertRefused(string cause)
    {
        var before = File.ReadAllBytes(Path);

        Assert.Contains(cause, Assert.Throws<StorageException>(() => SqliteDatabase.Open(Path)).Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }
}
