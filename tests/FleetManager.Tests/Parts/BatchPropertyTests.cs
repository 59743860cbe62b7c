using Dapper;
using FleetManager.Domain.Lines;
using FleetManager.History.Projecting;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Tests.History;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Parts;

/// <summary>What an event says never depends on where a batch ended, or on what was in memory.</summary>
public abstract class BatchPropertyTests(Provider provider)
{
    private static readonly ProjectionLimits[] Limits =
        [new(PageEvents: 1, CachedParts: 0), new(1, 100), new(23, 1), ProjectionLimits.Usual];

    [StorageTheory]
    [InlineData(2, RuleSet.Tags, RuleSet.Parts, false)]
    [InlineData(5, RuleSet.Tags, RuleSet.Parts, true)]
    public async Task Every_table_is_the_same_with_any_pages_and_any_cache(
        int seed, RuleSet first, RuleSet later, bool withSerials)
    {
        await using var line = new RecordedLine(provider, first, [.. RandomLine.Assignments]);
        var life = new RandomLine(line, new Random(seed)) { WithSerials = withSerials };
        await life.PlayAsync(rounds: 4);
        line.Rules = later;
        await life.PlayAsync(rounds: withSerials ? 6 : 10);
        await line.HistoryAsync();
        await line.StopProjectionAsync();

        using var followed = line.Database.History.Open();
        using var journal = new JournalReader(line.Database.Journal);
        Assert.All(Limits, limits =>
        {
            using var rebuilt = new ScratchHistory();
            using (var writer = HistoryWriter.Open(rebuilt.File, journal, limits))
            {
                while (!writer.Advance(journal))
                {
                }
            }

            Assert.Empty(new HistoryComparison(StoppedLine.Unwatched).Run(followed, rebuilt.File));
        });
        Assert.All(
            ["deviation WHERE revised_by IS NULL", "deviation WHERE revised_by > 0", "alert WHERE ended_at > 0"],
            rows => Assert.InRange(followed.ExecuteScalar<long>($"SELECT count(*) FROM {rows}"), 1, long.MaxValue));
    }

    public sealed class OnSqlite() : BatchPropertyTests(Provider.Sqlite)
    {
        public static TheoryData<int> FurtherSeeds => Seeds.From(first: 6, usually: 1);

        /// <summary>The cases above have both sets of rules, and a server takes a minute for each.</summary>
        [Theory]
        [InlineData(1, RuleSet.Tags, false)]
        [InlineData(3, RuleSet.Parts, false)]
        [InlineData(4, RuleSet.Parts, true)]
        public Task So_it_is_under_one_set_of_rules(int seed, RuleSet rules, bool withSerials) =>
            Every_table_is_the_same_with_any_pages_and_any_cache(seed, rules, rules, withSerials);

        [Theory]
        [MemberData(nameof(FurtherSeeds))]
        public Task So_it_is_with_further_seeds(int seed) =>
            Every_table_is_the_same_with_any_pages_and_any_cache(seed, (RuleSet)(seed % 2), RuleSet.Parts, true);
    }

    public sealed class OnPostgres() : BatchPropertyTests(Provider.Postgres);
}
