using System.Collections.Concurrent;
using Xunit.Abstractions;

namespace FleetManager.Tests.Support;

/// <summary>
/// The tests of one class, and all that share the browser, form a row and run one after another. Rows that mostly wait
/// for devices and timeouts run beside rows that compute, so that the cores are neither idle nor overrun. Of each kind
/// the longest start first, so that the run does not end with one of them and two idle cores.
/// </summary>
internal sealed class TestRows
{
    private static readonly string[] Waiting =
    [
        nameof(Page.Browser),
        nameof(Cluster.ClusterTests),
        nameof(Imports.ImportSurvivalTests),
        nameof(Program.DemoControlTests),
        nameof(Postgres.StandbyTests),
        nameof(Cli.CommissioningTests),
        $".{nameof(Cluster)}.",
        $".{nameof(Conformance)}.",
        nameof(Resilience.OutageTests),
        nameof(Actors.JournalTests),
        nameof(Maintenance.JournalLossTests),
        nameof(Postgres.PoolerTests),
        $".{nameof(SelfTest)}.",
        nameof(Program.TrackingTests),
        nameof(Links.ListenAddressTests),
        nameof(Monitoring.LogTests),
        nameof(Permits.ModbusServerTests),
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
        $".{nameof(Program)}.",
        $".{nameof(Outputs)}.",
        $".{nameof(Alerts)}.",
        $".{nameof(Monitoring)}.",
    ];

    private readonly ConcurrentQueue<ITestCollection> _waiting;
    private readonly ConcurrentQueue<ITestCollection> _computing;

    public TestRows(IEnumerable<ITestCollection> rows)
    {
        var waits = rows.ToLookup(row => RankOf(row, Waiting) < Waiting.Length);
        _waiting = new(waits[true].OrderBy(row => RankOf(row, Waiting)));
        _computing = new(waits[false].OrderBy(row => RankOf(row, Computing)));
    }

    /// <summary>Half the workers take the rows that wait. Each helps with the other kind in the end.</summary>
    public IEnumerable<ITestCollection> For(int worker)
    {
        var (own, other) = worker % 2 == 0 ? (_waiting, _computing) : (_computing, _waiting);
        while (own.TryDequeue(out var row) || other.TryDequeue(out row))
        {
            yield return row;
        }
    }

    private static int RankOf(ITestCollection row, string[] names) =>
        names.TakeWhile(name => !row.DisplayName.Contains(name)).Count();
}
