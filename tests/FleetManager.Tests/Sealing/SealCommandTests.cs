using System.Text.Json.Nodes;
using FleetManager.Domain.Events;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Sealing;

public sealed class SealCommandTests
{
    private const string Soon = "2026-03-02T12:00:00.150Z";

    [Fact]
    public async Task It_seals_what_is_older_publishes_the_digest_once_and_verify_takes_that()
    {
        await using var line = await StoppedLine.RecordAsync();

        var first = JsonNode.Parse(await line.SucceedAsync("seal", "--before", Soon, "--json"))!;
        var again = await line.SucceedAsync("seal", "--before", Soon);

        var digest = first["sealed"]!.Text("digest")!;
        var published = line.Files.Journal.Records().SelectMany(each => each.Record.Events).OfType<JournalSealed>();
        Assert.Equal(("4 1", digest), (first.Show("records blocks"), Assert.Single(published).Digest));
        Assert.Contains("No record was left to seal", again);
        Assert.Contains("proves nothing", await line.SucceedAsync("verify", "--digest", digest.ToUpperInvariant()));
        await line.FailAsync("do not lead to the digest", "verify", "--digest", new string('a', 64));
    }

    [Theory]
    [InlineData("Give all 64 hex digits", "verify", "--digest", "abc1")]
    [InlineData("Give all 64 hex digits", "verify", "--digest", "none")]
    [InlineData("--before", "seal")]
    [InlineData("is not a time", "seal", "--before", "then")]
    public async Task Wrong_usage_is_explained(string words, params string[] args)
    {
        await using var line = await StoppedLine.RecordAsync();

        var (exit, _, error) = await line.DbAsync(args);

        Assert.Equal(2, exit);
        Assert.Contains(words, error);
    }

    [Fact]
    public async Task A_backup_from_before_the_sealing_may_be_replaced_and_the_new_one_restores()
    {
        await using var line = await StoppedLine.RecordAsync();
        var records = line.Files.Journal.Records();
        await line.SucceedAsync("backup", line.Backup);
        await line.SucceedAsync("seal", "--before", Soon);

        Assert.DoesNotContain("kept", await line.SucceedAsync("backup", line.Backup, "--force"));
        await line.SucceedAsync("restore", line.Backup);
        await line.SucceedAsync("seal", "--before", "2100-01-01");

        Assert.Equal(records, line.Files.Journal.Records()[..records.Count]);
        await line.SucceedAsync("verify");
    }

    [Fact]
    public async Task Damaged_and_missing_blocks_are_taken_from_a_backup_but_not_from_another_lines()
    {
        await using StoppedLine line = await StoppedLine.RecordAsync(), other = await StoppedLine.RecordAsync();
        var blocks = line.Files.Journal.SealAll(mostRecords: 1);
        other.Files.Journal.SealAll(mostRecords: 2);
        await line.SucceedAsync("backup", line.Backup);
        await other.SucceedAsync("backup", other.Backup);
        line.Files.Journal.FlipBitIn(blocks[^1]);
        line.Files.Journal.Change("DELETE FROM journal_block WHERE last_ordering IN (2, 3)");
        line.Files.Journal.CloseIdleConnections();

        await line.FailAsync("db mend FILE", "verify");
        await line.FailAsync("No backup was made", "backup", line.Backup, "--force");
        Assert.Contains("has no block that the journal lacks", await line.SucceedAsync("mend", other.Backup));
        var mended = JsonNode.Parse(await line.SucceedAsync("mend", line.Backup, "--json"))!;

        Assert.Equal(3, mended["blocks"]!.AsArray().Count);
        await line.SucceedAsync("verify", "--digest", blocks[^1].Digest);
    }
}
