using System.Text.RegularExpressions;
using Dapper;
using FleetManager.Contracts;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Sql;
using FleetManager.Tests.Support;
using static FleetManager.Tests.History.RecordedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.History;

public abstract class SqlViewTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private static readonly StationAssignment[] Assignments =
        [AssignmentAt("Loading", "a"), AssignmentAt("压机", "b"), AssignmentAt("Paint", "c")];

    private readonly RecordedLine _line = new(provider, [.. Assignments]);

    public async Task InitializeAsync()
    {
        var route = new Route("main", ["Loading", "压机", "Paint"]) { MaxTransit = Ms(400) };
        _line.Configure(T(-950), new Line("hall", [.. Assignments], [route]));
        _line.Start(Assignments);
        _line.Append(null, [new LabelSet(T(0), A, "SN 1", null, "mes"), new LabelSet(T(0), A, "SN 2", T(9000), "mes")]);
        _line.See(Assignments[0], 1000.9, A);
        _line.See(Assignments[0], 2500);
        _line.See(Assignments[2], 3000, A);
        _line.Blind(Assignments[2], since: 4000, GapReason.NoHead);
        _line.See(Assignments[2], 5000);
        _line.Append(null, [.. (await _line.HistoryAsync()).AlertsDue(T(6000), 10)]);
        await _line.HistoryAsync();
    }

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    ValueTask IAsyncDisposable.DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData(
        "SELECT label, station, arrived_at, departure, departed_before, dwell_ms, seen_throughout FROM visits "
        + "ORDER BY visit_id",
        "SN 1|Loading|2026-03-02T12:00:01.000Z|seen||1499|1",
        "SN 1|Paint|2026-03-02T12:00:03.000Z|inferred|2026-03-02T12:00:05.000Z|1000|0")]
    [InlineData(
        "SELECT reader, channel, station, from_at, to_at, reason FROM gaps",
        "c|1|Paint|2026-03-02T12:00:04.000Z|2026-03-02T12:00:05.000Z|no-head")]
    [InlineData(
        "SELECT deviation_id = visit_id || '.skipped.main', kind, label, station, at, stations FROM deviations",
        "1|skipped|SN 1|Paint|2026-03-02T12:00:03.000Z|[\"压机\"]")]
    [InlineData(
        "SELECT type, label, station, since, limit_ms, at, ended_at, uncertain, next FROM alerts",
        "tag.missing|SN 1|Loading|2026-03-02T12:00:02.500Z|400|2026-03-02T12:00:02.900Z|2026-03-02T12:00:03.000Z|0|"
        + "[\"压机\"]")]
    [InlineData(
        "SELECT label, from_at, to_at FROM labels ORDER BY label",
        "SN 1||2026-03-02T12:00:09.000Z",
        "SN 2|2026-03-02T12:00:09.000Z|")]
    public void The_views_say_what_the_API_says(string query, params string[] rows) => Assert.Equal(rows, Run(query));

    [StorageFact]
    public void Every_reason_and_kind_has_the_name_that_the_API_gives_it()
    {
        var views = string.Concat(MigrationScript.AllOf($"{provider}".ToLowerInvariant(), "history"));
        Enum[] choices = [.. Enum.GetValues<GapReason>().Cast<Enum>(), .. Enum.GetValues<DeviationKind>().Cast<Enum>()];

        Assert.All(choices, choice => Assert.Contains($"WHEN {choice:D} THEN '{ApiJson.Spell(choice)}'", views));
    }

    [StorageFact]
    public void The_manual_names_every_column_and_its_examples_run()
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "sql.md"));
        var other = provider == Provider.Sqlite ? "PostgreSQL" : "SQLite";
        var examples = Regex.Matches(manual, $"```sql\n(?!-- {other})(.*?)```", RegexOptions.Singleline);
        var columns = Run(provider == Provider.Sqlite
            ? "SELECT c.name FROM sqlite_schema AS v, pragma_table_info(v.name) AS c WHERE v.type = 'view'"
            : """
              SELECT attname::text FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0
              WHERE relkind = 'v' AND relnamespace = current_schema()::text::regnamespace
              """);

        Assert.Equal(131, columns.Count);
        Assert.All(columns, column => Assert.Contains($"`{column}`", manual));
        Assert.Equal([2, 0, 2, 1, 1], examples.Select(example => Run(example.Groups[1].Value).Count));
    }

    private List<string> Run(string query)
    {
        using var history = _line.Database.History.Open();
        return
        [
            .. history.Query(query).Cast<IDictionary<string, object>>()
                .Select(row => string.Join('|', row.Values.Select(cell => cell is bool yes ? (yes ? 1 : 0) : cell))),
        ];
    }

    public sealed class OnSqlite() : SqlViewTests(Provider.Sqlite);

    public sealed class OnPostgres() : SqlViewTests(Provider.Postgres);
}
