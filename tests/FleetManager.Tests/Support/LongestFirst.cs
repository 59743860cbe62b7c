using Xunit.Abstractions;

[assembly: TestCollectionOrderer("FleetManager.Tests.Support.LongestFirst", "FleetManager.Tests")]

namespace FleetManager.Tests.Support;

/// <summary>
/// The tests of one class, and all that share the browser, run one after another. The longest such rows start first, so
/// that the run does not end with one of them and two idle cores. Rows that mostly wait for devices and timeouts are
/// spread among those that compute, so that the cores are neither idle nor overrun.
/// </summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    /// <summary>The last row that waits starts when this share of those that compute has started.</summary>
    private const double Spread = 0.4;

    private static readonly string[] Waiting =
    [
        nameof(Page.Browser),
        nameof(Cluster.ClusterTests),
        nameof(Program.DemoControlTests),
        nameof(Postgres.StandbyTests),
        nameof(Cli.CommissioningTests),
        nameof(Imports.ImportSurvivalTests),
        $".{nameof(Cluster)}.",
        $".{nameof(Conformance)}.",
        nameof(Resilience.OutageTests),
        nameof(Actors.JournalTests),
        nameof(Maintenance.JournalLossTests),
        nameof(Postgres.PoolerTests),
        $".{nameof(SelfTest)}.",
        nameof(Program.TrackingTests),
        nameof(Links.ListenAddressTests),
        $".{nameof(Resilience)}.",
    ];

    private static readonly string[] Computing =
    [
        nameof(Parts.BatchPropertyTests),
        nameof(Parts.PartVerdictTests),
        nameof(Outputs.SurvivalTests),
        nameof(Program.ProcessTests),
        nameof(Sealing.SealingLineTests),
        nameof(Services.SystemdTests),
        nameof(Parts.WorkTests),
        nameof(Program.DemoTests),
        "+OnPostgres",
        $".{nameof(Postgres)}.",
        "+OnSqlite",
        $".{nameof(Maintenance)}.",
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections)
    {
        var rows = testCollections.ToLookup(row => RankOf(row, Waiting) < Waiting.Length);
        return Place(rows[true], Waiting, Spread).Concat(Place(rows[false], Computing, share: 1))
            .OrderBy(placed => placed.Start).Select(placed => placed.Row);
    }

    private static int RankOf(ITestCollection row, string[] names) =>
        names.TakeWhile(name => !row.DisplayName.Contains(name)).Count();

    private static IEnumerable<(ITestCollection Row, double Start)> Place(
        IEnumerable<ITestCollection> rows, string[] names, double share)
    {
        var ordered = rows.OrderBy(row => RankOf(row, names)).ToList();
        return ordered.Select((row, index) => (row, share * index / ordered.Count));
    }
}
