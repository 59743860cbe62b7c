using System.Security.Cryptography;
using FleetManager.Domain;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Maintenance.StoppedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Sealing;

/// <summary>What an auditor is shown.</summary>
public abstract class DigestTests(Provider provider)
{
    private const string Second = "(SELECT last_ordering FROM journal_block ORDER BY 1 LIMIT 1 OFFSET 1)";
    private const string Third = "(SELECT last_ordering FROM journal_block ORDER BY 1 LIMIT 1 OFFSET 2)";
    private const string Last = "(SELECT max(last_ordering) FROM journal_block)";

    [StorageFact]
    public async Task A_digest_is_the_hash_of_the_one_before_and_the_content_and_holds_after_later_sealings()
    {
        await using var line = await RecordAsync(B);
        var blocks = line.Database.Journal.Records().Count / 3;
        var digest = new byte[32];

        for (var i = 0; i < blocks; i++)
        {
            var content = line.Database.Journal.Ask<byte[]>(
                $"SELECT content FROM journal_block ORDER BY last_ordering LIMIT 1 OFFSET {i}");
            digest = SHA256.HashData([.. digest, .. content]);
            var verification = Verification.Run(line.Address, Unwatched).Against(Convert.ToHexStringLower(digest));

            Assert.Empty(verification.Findings);
            Assert.Equal(Position.LastOf(3 * (i + 1)), verification.Sealed!.LastPosition);
        }
    }

    [StorageTheory]
    [InlineData($"UPDATE journal_block SET content = digest WHERE last_ordering = {Second}", "have its digest")]
    [InlineData($"UPDATE journal_block SET until_at = 1 WHERE last_ordering = {Second}", "does not describe")]
    [InlineData($"DELETE FROM journal_block WHERE last_ordering = {Second}", "A block is missing between")]
    [InlineData("DELETE FROM journal_block WHERE first_ordering = 1", "missing between the journal's start")]
    [InlineData($"DELETE FROM journal_block WHERE last_ordering = {Last}", "No block has the digest")]
    [InlineData("DELETE FROM journal_block", "should come next")]
    [InlineData("DELETE FROM journal WHERE persistence_id = 'press/1'", "should have stayed a row")]
    [InlineData("UPDATE journal SET ordering = 2 WHERE persistence_id = 'press/1'", "not what the sealed blocks hold")]
    [InlineData("UPDATE sealed_writer SET sequence_number = 2 WHERE persistence_id = 'press/1'", "differs from")]
    public async Task A_change_fails(string change, string words)
    {
        await using var line = await RecordAsync(B);

        line.Database.Journal.Change(change);

        Assert.Contains(Verification.Run(line.Address, Unwatched).Findings, found => found.Problem.Contains(words));
    }

    [StorageFact]
    public async Task Blocks_that_have_changed_places_fail()
    {
        await using var line = await RecordAsync(B);
        var journal = line.Database.Journal;
        var (second, third) = (journal.Ask<long>($"SELECT {Second}"), journal.Ask<long>($"SELECT {Third}"));

        journal.Change(
            $"""
            UPDATE journal_block SET last_ordering = -last_ordering, first_ordering = -first_ordering
            WHERE last_ordering IN ({second}, {third});
            UPDATE journal_block SET
                last_ordering = {second + third} + last_ordering, first_ordering = {second + third - 2} + last_ordering
            WHERE last_ordering < 0
            """);

        var findings = Verification.Run(line.Address, Unwatched).Findings;
        Assert.Equal(2, findings.Count(found => found.Problem.Contains("does not describe")));
    }

    [StorageFact]
    public async Task A_journal_and_a_history_that_were_both_rewritten_pass_alone_and_fail_against_the_digest()
    {
        await using RecordedLine truth = await RecordAsync(B), forgery = await RecordAsync(C);
        var published = Verification.Run(truth.Address, Unwatched).Sealed!.Digest;

        var alone = Verification.Run(forgery.Address, Unwatched);

        Assert.True(alone.Ok);
        Assert.Contains("do not lead to the digest", Assert.Single(alone.Against(published).Findings).Problem);
    }

    /// <summary>Twelve records in blocks of three, and the event that publishes the last digest.</summary>
    private async Task<RecordedLine> RecordAsync(TagId fourth)
    {
        var press = RecordedLine.AssignmentAt("Press");
        var line = new RecordedLine(provider, press);
        line.Start(press);
        for (var i = 0; i < 10; i++)
        {
            line.See(press, i, i % 2 == 1 ? [] : [i == 6 ? fourth : A]);
        }

        line.Append(null, [line.Database.Journal.SealAll(mostRecords: 3)[^1].ToEvent(T(100))]);
        await line.HistoryAsync();
        await line.StopProjectionAsync();
        return line;
    }

    public sealed class OnSqlite() : DigestTests(Provider.Sqlite);

    public sealed class OnPostgres() : DigestTests(Provider.Postgres);
}
