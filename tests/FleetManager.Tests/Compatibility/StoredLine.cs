using System.Text.Json.Nodes;
using Akka.Actor;
using Akka.Persistence;
using FleetManager.Actors;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Hosting.Permits;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Backups;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Compatibility;

/// <summary>
/// Writes a release's database: the whole program runs a line through every type of event. A later release adds its
/// own steps, and still ends with <see cref="Standing"/> at Loading and the input on, as the tests expect.
/// </summary>
internal sealed class StoredLine(TestLine line, SettableTime time)
{
    public const string Label = "SN 1";
    public const int Input = 3;

    private const int Loading = 1;
    private const int Press = 2;
    private const int Paint = 4;

    public static readonly TagId Standing = TagId.Parse("E004010000000005");

    private static readonly TagId Joining = TagId.Parse("E004010000000004");
    private static readonly TagId Sgtin = TagId.Parse("3074257BF7194E4000001A85");

    public static TestLine Create()
    {
        ValueList<ChannelPlan> channels =
        [
            new(Loading, "Loading", TimeSpan.Zero) { ReadOnArrival = new MemoryRange(0, 4) },
            new(Press, "Press", TimeSpan.Zero),
            new(Input, null, TimeSpan.Zero) { Mode = ChannelMode.Input },
            new(Paint, "Paint", TimeSpan.Zero),
        ];
        var line = new TestLine(
            TestLine.Dte104("press") with { Channels = channels },
            TestLine.Reader("Gate", "iut-f191-easy", "iolink-json", "Port=1", "Prüfung"),
            TestLine.Sygole("spare", busId: 1, "Paint"));
        var main = new Route("main", ["Loading", "Press", "Paint"])
        {
            TagPrefixes = ["E0"],
            Dwell = [new("Press", null, Ms(500)), new("Paint", Ms(500), null)],
            MaxTransit = Ms(500),
        };
        var ring = new Route("ring", ["Prüfung", "Paint"]) { TagPrefixes = ["30"], Loop = true, Optional = ["Paint"] };
        line.Plan = line.Plan with { Routes = [main, ring] };
        return line;
    }

    /// <summary>It runs once. Whoever sends it again gets its first result.</summary>
    public static async Task<int> WriteWithKeyAsync(TestLine line) =>
        (await line.Api.PostAsync(WriteRoute(Loading), new { offset = 0, data = "CAFE" }, key: "order-17")).Status;

    public static IActorRef SnapshotStoreOf(TestLine line) =>
        Persistence.Instance.Apply(line.Actors).SnapshotStoreFor("");

    public static async Task WriteAsync(StoredRelease release, Provider provider)
    {
        var time = new SettableTime(TimeProvider.System);
        time.Step(Noon.ToDateTimeOffset() - time.GetUtcNow());
        await using var line = Create();
        line.Adjust = services => services.AddSingleton<TimeProvider>(time);
        line.Address = provider == Provider.Postgres ? TestDatabase.WholeOnPostgres() : line.Address;

        var script = new StoredLine(line, time);
        await script.RunFirstAsync();
        script.RestoreBackup();
        Seal.Run(line.Address, before: Noon + TimeSpan.FromHours(1), time, StoppedLine.Unwatched);
        await script.RunAgainAsync();

        await release.SaveAsync(line.Address, time);
    }

    private static string WriteRoute(int channel) => $"readers/press/channels/{channel}/write";

    private async Task RunFirstAsync()
    {
        await line.UpAsync();
        await SetLabelsAsync();
        await OutlastLimitsAsync();
        await PassByAsync();
        await SpeakOfPartsAsync();
        await ContainAsync();
        await ImportAsync();
        await UntilAsync("input.changed", () => line.Plant.Device("press").SetInput(Input, on: true));
        await UntilAsync("tag.data", () => line.Head("press", Loading).Place(Standing));
        await line.Api.ExpectPostAsync("stations/Loading/permit", new { }, "allowed", "200 true");
        await line.Api.ExpectPostAsync("stations/Press/permit", new { }, "allowed", "200 false");
        await AskAsAPlcDoesAsync();
        await UntilAsync("clock.stepped", () => time.Step(TimeSpan.FromHours(2)));
        await line.StopAsync();
    }

    private async Task AskAsAPlcDoesAsync()
    {
        var desk = line.Get<PermitDesk>();
        var station = desk.StationNamed("Loading") with { Register = 100 };
        var permit = await desk.AskAsync(new(station, By: "modbus") { IsOnModbus = true, Sequence = 7 }, default);
        Assert.Equal((100, 7), (permit.Decision.Register, permit.Decision.Sequence));
    }

    private async Task SetLabelsAsync()
    {
        await line.Api.PostAsync($"tags/{A}/label", new { label = Label }, method: HttpMethod.Put);
        await line.Api.ExpectPostAsync(
            "labels", $"tag,label,from\n{B},Gehäuse 7,2026-03-01T08:00Z\n{C},工件 8,", "imported", "200 2");
        await line.Api.PostAsync($"tags/{C}/label", "", method: HttpMethod.Delete);
    }

    /// <summary>A part is missing, overdue, too slow at the press and too quick at the paint, and goes back.</summary>
    private async Task OutlastLimitsAsync()
    {
        await UntilAsync("tag.data", () => line.Head("press", Loading).Place(A));
        await UntilAsync("tag.missing", line.Head("press", Loading).Remove);
        await UntilAsync("tag.overdue", () => line.Head("press", Press).Place(A));
        await UntilAsync("tag.departed", line.Head("press", Press).Remove);
        await PassAsync(A, Paint, Press);
    }

    /// <summary>Parts pass the press by before, during and after its gaps. Another comes and goes unseen.</summary>
    private async Task PassByAsync()
    {
        var (press, gate) = (line.Head("press", Press), line.Head("Gate"));
        await PassAsync(B, Loading, Paint);
        await UntilAsync("channel.down", press.Unplug);
        await PassAsync(C, Loading, Paint);
        press.Place(Joining);
        await UntilAsync("tag.arrived", press.Plug);
        await UntilAsync("channel.down", press.Unplug);
        press.Remove();
        await UntilAsync("tag.departed", press.Plug);
        await PassAsync(B, Loading, Paint);
        await UntilAsync("tag.arrived", () => gate.Place(Sgtin));
        await UntilAsync("tag.departed", gate.Remove);
        await UntilAsync("tag.arrived", () => gate.Place(Sgtin));
    }

    private async Task SpeakOfPartsAsync()
    {
        var result = new { station = "Press", passed = false, values = new { force = 1.25, die = "Ø 7" } };
        await line.Api.ExpectPostAsync($"parts/{Label}/results", result, "passed", "200 false");
        await line.Api.ExpectPostAsync($"parts/{Label}/scrap", new { reason = "Cracked." }, "scrapped", "200 true");
        await line.Api.ExpectPostAsync($"parts/{B}/scrap", new { reason = "Cracked." }, "scrapped", "200 true");
        await line.Api.ExpectPostAsync($"parts/{B}/unscrap", new { reason = "Not this one." }, "scrapped", "200 false");
    }

    private async Task ContainAsync()
    {
        const string Reason = "Prüfen.";
        var (parts, lots) = (new[] { $"{B}", $"{C}" }, new[] { "L17" });
        var deviation = (await line.Api.ListAsync($"deviations?tag={B}"))[0].Text("id");
        await SayAsync($"parts/{Joining}/contents", new { parts, lots });
        await line.Api.PostAsync($"parts/{Joining}/contents/{C}", "", method: HttpMethod.Delete);
        await SayAsync($"parts/{B}/corrections", new { label = "Gehäuse 8", Reason });
        await SayAsync($"deviations/{deviation}/accept", new { Reason });
        await SayAsync("quarantines", new { lot = "L17", Reason });
        await SayAsync(
            "quarantines", new { station = "Press", from = $"{Noon}", to = $"{time.GetUtcNow():O}", Reason });
        var id = (await SayAsync("quarantines", new { parts, Reason })).Text("id");
        await SayAsync($"quarantines/{id}/release", new { parts = parts[1..], Reason });

        async Task<JsonNode> SayAsync(string route, object body)
        {
            var (status, reply) = await line.Api.PostAsync(route, body);
            Assert.True(status == 200, $"{reply}");
            return reply;
        }
    }

    /// <summary>One source stays, and another is withdrawn.</summary>
    private async Task ImportAsync()
    {
        const string Imports = "history/imports?source=";
        var rows = $"""
            time,departure,station,tag,label
            2019-03-01T08:00:00Z,2019-03-01T08:00:20Z,Press,E004010000000009,Gehäuse 1
            2019-03-01T08:01:00Z,,Alte Prüfung,{A},
            """;
        await line.Api.ExpectPostAsync($"{Imports}MES 1", rows, "imported", "200 2");
        await line.Api.ExpectPostAsync($"{Imports}wrong", rows.Replace("2019", "2018"), "imported", "200 2");
        var (status, _) = await line.Api.PostAsync($"{Imports}wrong&reason=Jahr", "", method: HttpMethod.Delete);
        Assert.Equal(200, status);
    }

    private void RestoreBackup()
    {
        if (line.Address is PostgresAddress server)
        {
            Renewal.Run(server, time);
            return;
        }

        using var scratch = new Scratch();
        var (files, backup) = (new DatabaseFiles(((SqliteAddress)line.Address).Path), scratch.PathOf("backup.db"));
        Backup.Make(files, backup, overwrite: false, time, StoppedLine.Unwatched);
        Restore.Run(files, backup, line.Plan.Name, time, StoppedLine.Unwatched);
    }

    /// <summary>The gate is disabled with a part in it, and the spare reader is gone.</summary>
    private async Task RunAgainAsync()
    {
        line.Plan = line.Plan with { Readers = [line.Plan.Readers[0], line.Plan.Readers[1] with { Enabled = false }] };
        await line.StartAsync();
        await Eventually.PassesAsync(async () => Assert.Equal(
            ["Gate disabled"],
            from gap in await line.Api.ListAsync("gaps") where gap["to"] is null select gap.Show("reader reason")));
        await SaveSnapshotsAsync();

        // So a recovery has records to replay after the snapshots.
        Assert.Equal(200, await WriteWithKeyAsync(line));
        await line.Api.ExpectPostAsync(WriteRoute(Press), new { offset = 0, data = "00" }, "code", "409 no-tag");
        var position = await ReadPositionAsync();
        await line.StopAsync();

        using var database = Database.Open(line.Address);
        new OutputPositions(database.State).Replace(new Dictionary<string, long> { ["mes"] = position });
    }

    /// <summary>As each channel would after hundreds of events. The line has saved its own.</summary>
    private async Task SaveSnapshotsAsync()
    {
        using var journal = new JournalReader(line.Database.Journal);
        var channels = journal.Read(1, long.MaxValue).Where(stored => stored.Record.Assignment is not null)
            .ToLookup(stored => PersistenceIds.Of(stored.Record.Assignment!.Channel));
        foreach (var records in channels)
        {
            var state = records.Aggregate(
                ChannelState.Initial, (sum, next) => sum.Apply(next.Record, next.SequenceNumber));
            var metadata = new SnapshotMetadata(
                records.Key, records.Last().SequenceNumber, time.GetUtcNow().UtcDateTime);
            await SnapshotStoreOf(line).Ask<SaveSnapshotSuccess>(new SaveSnapshot(metadata, state), Eventually.Limit);
        }
    }

    private async Task PassAsync(TagId tag, params int[] channels)
    {
        foreach (var head in channels.Select(channel => line.Head("press", channel)))
        {
            await UntilAsync("tag.arrived", () => head.Place(tag));
            await UntilAsync("tag.departed", head.Remove);
        }
    }

    private async Task UntilAsync(string type, Action cause)
    {
        var before = await ReadPositionAsync();
        cause();
        await Eventually.PassesAsync(async () => Assert.Contains(
            type, (await line.Api.ListAsync($"events?after={before}")).Select(each => each.Text("type"))));
    }

    private async Task<long> ReadPositionAsync() => (long)(await line.Api.ListAsync("events"))[^1]["position"]!;
}
