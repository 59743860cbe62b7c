using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Actors.Fleets;
using FleetManager.Actors.Journal;
using FleetManager.Benchmark;
using FleetManager.Domain.Events;
using FleetManager.Storage.Records;
using FleetManager.Tests.Access;
using FleetManager.Tests.Compatibility;
using FleetManager.Tests.Outputs;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Monitoring;

public class MetricsTests
{
    private const string LabelValue = @"=""(\\.|[^""\\])*""";
    private const string Awkward = "压力机 \"7\" \\ }";
    private const string Channel = """{channel="1",reader="press",station="压力机 \"7\" \\ }"}""";

    [Fact]
    public async Task Metrics_follow_the_line_and_never_name_a_tag()
    {
        await using var line = await UpAsync(Dte104("press", Awkward));
        await ExpectAsync(line, "fleet_reconnects_total{reader=\"press\"}", count => count == 0);

        line.Head("press").Place(A);
        line.Head("press").Place(B);
        await ExpectAsync(line, "fleet_events_total{type=\"tag.arrived\"}", count => count == 2);
        await ExpectAsync(line, "fleet_events_total{type=\"tag.departed\"}", count => count == 1);
        await ExpectAsync(line, $"fleet_channel_up{Channel}", up => up == 1);
        await ExpectAsync(line, $"fleet_channel_tags{Channel}", tags => tags == 1);
        await ExpectAsync(line, "fleet_commit_duration_seconds_count", commits => commits >= 3);
        await ExpectAsync(line, "fleet_disk_free_bytes", free => free > 0);
        await line.PretendGrowthAsync(daysLeft: 1000);
        await ExpectAsync(line, "fleet_disk_time_left_seconds", left => left / 86_400 is > 100 and < 10_000);

        line.Plant.Device("press").Garbage = true;
        await ExpectAsync(line, $"fleet_channel_up{Channel}", up => up == 0);
        await ExpectAsync(line, "fleet_bad_frames_total{reader=\"press\"}", count => count > 0);
        await ExpectAsync(line, "fleet_reconnects_total{reader=\"press\"}", count => count > 0);
        await ExpectAsync(line, "fleet_problem{code=\"readers-offline\"}", problem => problem == 1);
        await ExpectAsync(line, "fleet_healthy", healthy => healthy == 1);

        var series = await ScrapeAsync(line);
        Assert.All(series.Keys, name => Assert.Matches("^fleet_", name));
        Assert.All(series.Keys, name => Assert.DoesNotMatch("E004", name));
        Ledger.AssertKept("metrics", series.Keys.Select(name => Regex.Replace(name, LabelValue, "")));
    }

    [Fact]
    public async Task A_step_of_the_clock_counts_once_however_many_channels_note_it()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));

        foreach (var writer in (string[])[PersistenceIds.Line, PersistenceIds.Of(new("press", 1))])
        {
            line.Get<Commits>().OnStored(writer, [new ClockStepped(Noon, TimeSpan.FromHours(2))], TimeSpan.Zero);
        }

        Assert.Equal(1, (await ScrapeAsync(line))["fleet_events_total{type=\"clock.stepped\"}"]);
    }

    [Fact]
    public async Task A_stalled_journal_shows_as_backlog_and_lag_and_its_problem_goes_with_it()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));

        using (var journal = line.Database.Journal.Open(pooled: false))
        using (journal.BeginTransaction())
        {
            line.Head("press").Place(A);
            await ExpectAsync(line, "fleet_healthy", healthy => healthy == 0);
            await ExpectAsync(line, "fleet_backlog", waiting => waiting == 1);
            await ExpectAsync(line, "fleet_history_lag_seconds", lag => lag > 2);
            await ExpectAsync(line, "fleet_problem{code=\"journal-stalled\"}", problem => problem == 1);
        }

        await ExpectAsync(line, "fleet_healthy", healthy => healthy == 1);
        Assert.DoesNotContain("fleet_problem{code=\"journal-stalled\"}", (await ScrapeAsync(line)).Keys);
    }

    [Fact]
    public async Task A_reader_that_is_removed_leaves_no_state_behind_and_a_key_is_needed_once_one_exists()
    {
        await using var line = await UpAsync(Dte104("press", Awkward), Dte104("paint", "Paint"));
        await ExpectAsync(line, $"fleet_channel_up{Channel}", up => up == 1);

        await line.Get<Fleet>().ApplyAsync(line.Plan with { Readers = [line.Plan.Readers[1]] }, default);
        line.Lock();

        Assert.Contains("paint", Assert.Single((await ScrapeAsync(line)).Keys, name => name.Contains("channel_up")));
        Assert.Equal("401 unauthorized", await line.AskAsync(null, "GET /metrics"));
    }

    [Fact]
    public async Task An_output_that_fails_lags_and_then_catches_up()
    {
        using var hook = new Hook();
        var accept = hook.Answer;
        hook.Answer = Hook.Status(500);
        await using var line = new TestLine(Dte104("press", "Press"));
        await line.FeedAsync(hook.Settings);
        await ExpectAsync(line, "fleet_output_lag_seconds{output=\"out\"}", lag => lag > 0);
        await ExpectAsync(line, "fleet_output_online{output=\"out\"}", online => online == 0);

        hook.Answer = accept;

        var events = (await line.Api.ListAsync("events")).Count;
        await ExpectAsync(line, "fleet_output_delivered_total{output=\"out\"}", delivered => delivered == events);
        await ExpectAsync(line, "fleet_output_lag_seconds{output=\"out\"}", lag => lag == 0);
    }

    [PromtoolFact]
    public async Task Promtool_accepts_the_metrics()
    {
        using var hook = new Hook();
        await using var line = new TestLine(Dte104("press", Awkward));
        await line.FeedAsync(hook.Settings);
        await line.PretendGrowthAsync(daysLeft: 1000);
        var start = new ProcessStartInfo(PromtoolFactAttribute.Path!, ["check", "metrics"])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        using var promtool = Process.Start(start)!;

        await promtool.StandardInput.BaseStream.WriteAsync(await line.Api.Http.GetByteArrayAsync("/metrics"));
        promtool.StandardInput.Close();

        Assert.Equal("", await promtool.StandardError.ReadToEndAsync());
        await promtool.WaitForExitAsync();
        Assert.Equal(0, promtool.ExitCode);
    }

    private static Task ExpectAsync(TestLine line, string series, Func<double, bool> holds) =>
        Eventually.PassesAsync(async () =>
        {
            var all = await ScrapeAsync(line);
            Assert.True(all.TryGetValue(series, out var value) && holds(value), $"{series}:\n{string.Join('\n', all)}");
        });

    private static async Task<Dictionary<string, double>> ScrapeAsync(TestLine line) =>
        (await line.Api.Http.GetStringAsync("/metrics")).Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Where(row => row[0] != '#')
        .ToDictionary(
            row => row[..row.LastIndexOf(' ')].Replace("{}", "", StringComparison.Ordinal),
            row => double.Parse(row[row.LastIndexOf(' ')..], CultureInfo.InvariantCulture));

    private sealed class PromtoolFactAttribute : FactAttribute
    {
        public PromtoolFactAttribute() => Skip = Path is null ? "Prometheus' promtool is not on the PATH." : null;

        public static string? Path { get; } = Executables.Find("promtool");
    }
}
