using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Storage;

public class JournalCodecTests
{
    private static readonly Guid CommandId = Guid.Parse("0193e8a0-1234-7abc-8def-0123456789ab");
    internal static readonly StationAssignment Press = new(new ChannelId("Press", 2), "压机");
    private static readonly TagDeparted Departure =
        new(T(-5), A, new EventSlot(8193), Ms(7), Ms(2), Before: T(9)) { Dropouts = 3 };

    private static readonly Route Main = new("main", ["压机", "Paint"])
    {
        Loop = true,
        Optional = ["Paint"],
        TagPrefixes = ["E004"],
        Dwell = [new DwellLimit("Paint", TimeSpan.Zero, null), new DwellLimit("压机", null, Ms(1500))],
        MaxTransit = Ms(2500),
    };

    private static readonly Route Gearbox = new("gearbox", ["Press A", "Press B", "Glue", "Leak"])
    {
        Alternatives = ["Press B"],
        Variants = ["B"],
        Between = [new("Glue", "Leak", Ms(1), null), new("Press A", "Leak", null, Ms(2))],
        Results = ["Leak"],
        Rework = [new("Leak", ["Repair"], "Glue", 2), new("Glue", [], "Glue", null)],
    };

    private static readonly PartSetup Serials = new()
    {
        HasSerials = true,
        Fields = [new("serial", 0, 12, FieldType.Text), new("weight", 12, 4, FieldType.FloatingPoint, true)],
        LabelFrom = "serial",
        VariantFrom = "weight",
        StartingStations = ["Press A"],
        Renamings = [new("OP50", "Leak")],
    };

    internal static readonly FleetEvent[] OneOfEach =
    [
        new TagArrived(T(1), A),
        new TagArrived(T(2), B, After: T(-100)),
        Departure,
        Departure with { Before = null },
        new TagArrived(T(2), C, Rssi: -61),
        new TagDataRead(T(3), A, new EventSlot(4096), "0D0A", null),
        new TagDataRead(T(3), A, null, null, new Failure(FailureCode.NoTag, "Gone.")),
        new InputChanged(T(3), 2, On: true),
        new CommandStarted(T(3), CommandId, "write", "{}", "mes", "key"),
        new CommandStarted(T(3), CommandId, "write", "{}", "mes", null),
        new CommandEnded(T(3), CommandId, "write", new Outcome("{}", null)),
        new CommandEnded(T(3), CommandId, "write", new Outcome(null, new(FailureCode.DeviceError, "Why.", "96", 0))),
        new LabelSet(T(3), A, "序列 1", T(-9), "mes"),
        new LabelSet(T(3), A, null, null, "mes"),
        new LabelSet(T(3), A, "SN1", T(2), "tag") { Variant = "B", Notice = new(8192, 1), Key = new("key", -5) },
        new ResultReported(T(3), A, "SN1", 8192, "Leak", true, """{"rate":0.2}""", "plc") { WasSeen = true },
        new ResultReported(T(3), A, null, null, "Leak", false, "{}", "plc") { Variant = "B", Key = new("key", 5) },
        new PartScrapped(T(3), A, "SN1", null, "Dropped.", "mes"),
        new PartScrapped(T(3), A, null, 8192, "Dropped.", "mes"),
        new PartUnscrapped(T(3), A, "SN1", 4096, null, "mes"),
        new PartUnscrapped(T(3), A, null, 4096, "The wrong one.", "mes"),
        new PartUnscrapped(T(3), A, "SN1", 4096, null, "mes") { Visit = 8192 },
        new LabelCorrected(T(3), A, "SN2", 8192, "SN1", [(A, T(1)), (B, T(2))], "Typo.", "qa") { Variant = "B" },
        new LabelCorrected(T(3), A, "SN2", null, null, [(A, T(1))], "Unread.", "qa"),
        new DeviationAccepted(
            T(3), A, "SN1", 8192, new("main", DeviationKind.NotPassed, ["Leak"], true), "Fine.", "qa"),
        new PartsPacked(T(3), new(C, null, 4096), [new(A, "SN1", null)], ["L17"], "mes") { Key = new("key", 5) },
        new PartsPacked(T(3), new(C, "BOX", 4096), [], [], "tag")
        {
            AtStation = new("Packing", [4096, 8192], 0, 12, [PackingProblem.Count, PackingProblem.Gap]),
        },
        new PartsUnpacked(T(3), new(C, null, 4096), [new(A, "SN1", 8192)], ["L17"], [new(4096, 2)], "mes"),
        new QuarantineOpened(T(3), "Runs.", "qa") { Parts = [new(A, "SN1", 8192)] },
        new QuarantineOpened(T(3), "Runs.", "qa") { Lot = "L17", Key = new("key", 5) },
        new QuarantineOpened(T(3), "Runs.", "qa") { Range = new("Paint", T(1), T(2)) },
        new QuarantineReleased(T(3), 4096, [new(A, "SN1", 8192)], "Sound.", "qa"),
        new PermitDecided(T(3), "Leak", [new(PermitCode.NoTag, "Leak sees no tag.")], "plc"),
        new PermitDecided(T(3), "Leak", [new(PermitCode.TooSoon, "Wait.", 1500)], "modbus")
        {
            Part = new(A, "SN1", 8192),
            Variant = "B",
            Visits = [(A, 8192), (B, 4096)],
            Register = 0,
            Sequence = 65535,
        },
        new TagDataRead(T(3), A, null, "0D0A", null) { Offset = 12, Source = DataSource.Write },
        new AlertRaised(T(3), AlertKind.Overdue, A, Press, "main", 8192, T(1), Ms(2)),
        new AlertRaised(T(3), AlertKind.Missing, A, Press, "main", 8192, T(1), Ms(2))
        {
            Label = "序列 1",
            BlindStations = ["Paint"],
            Next = ["Oven", "Paint"],
            EndedAt = T(4),
        },
        new HistoryRestored(T(3), T(-9), 4095),
        new JournalSealed(T(3), "00ff" + new string('a', 60), 8191, T(-9)),
        new ImportBegun(T(3), Guid.Parse("00000000-0000-0000-0000-000000000007"), "MES (älter)", 2, "me"),
        new ImportPageStaged(T(3), Guid.Parse("00000000-0000-0000-0000-000000000007"), 2),
        new VisitImported(T(-9e11), A, "Prüfung", T(-9e11), Label: null),
        new VisitImported(T(-8e11), B, "Gate 1", T(-7e11), "序列 1"),
        new HistoryImported(
            T(3), Guid.Parse("00000000-0000-0000-0000-000000000007"), "MES (älter)", 2, T(-9e11), T(-7e11), "me"),
        new ImportPagePublished(T(3), 8192, 2, "MES (älter)"),
        new HistoryWithdrawn(T(3), "MES (älter)", 2, "Wrong zone.", "me"),
        new HistoryWithdrawn(T(3), "mes", 0, Reason: null, "me"),
        new ImportPageDropped(T(3), 8192),
        new ChannelAdded(T(3)),
        new ChannelRemoved(T(4)),
        .. Enum.GetValues<GapReason>().Select(reason => new ChannelDown(T(5), reason, "why")),
        new ChannelUp(T(6), new RunId(long.MaxValue), Ms(3)),
        new DiagnosticRaised(T(7), new Diagnostic("F4FE9000", "No head.")),
        new ClockStepped(T(8), Ms(-7_200_000)),
        new ClockStepped(T(8), Ms(0), new ClockEra(T(7), Ms(-5), Ms(6), Ms(9)) { Node = "a", Run = new RunId(3) }),
        new LineConfigured(
            T(9), new Line("hall", [Press, new StationAssignment(new ChannelId("io", 3), null)], [Main])),
        new LineConfigured(T(9), new Line("hall", [Press], [Gearbox]) { Rules = RuleSet.Parts, Parts = Serials }),
        new LineConfigured(T(9), new Line("hall", [Press], [Main with { ExceptedPrefixes = ["31"] }])
        {
            Parts = new() { PackingStations = [new("Press", ["31"], 12), new("Paint", ["31", "32"], null)] },
            TimeZone = "Europe/Berlin",
            Shifts = [new("night", new(22, 0), new(6, 30), [DayOfWeek.Sunday, DayOfWeek.Monday])],
            DecodesGs1 = false,
        }),
    ];

    /// <summary>Those that have a public name and form.</summary>
    public static IEnumerable<FleetEvent> Published => OneOfEach.Where(sample => sample is not ImportNote);

    [Fact]
    public void Every_kind_of_event_is_read_back_as_it_was_written()
    {
        var record = new JournalRecord(Press, T(10), [.. OneOfEach], [new Hold(Departure, T(200))], [new(new(1), 2)]);
        var kinds = typeof(FleetEvent).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(FleetEvent)) && !type.IsAbstract);

        Assert.Equal(record, JournalCodec.DecodeRecord(JournalCodec.Encode(record)));
        Assert.Empty(kinds.Except(OneOfEach.Select(happened => happened.GetType())));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(GapReason.Unreachable)]
    public void A_snapshot_is_read_back_as_it_was_written(GapReason? reason)
    {
        var presence = new Presence
        {
            IsAssigned = true,
            Visits = [new OpenVisit(A, new EventSlot(4097), T(1), Ms(2), DataState.Failed) { Dropouts = 4 }],
            InputsOn = [2],
            Commands = [(CommandId, "write")],
            Outage = new Outage(T(3), reason, "why", Ms(-4)),
            Run = new RunId(5),
            LastEventAt = T(6),
        };
        var state = new ChannelState(presence, T(7), [new Hold(Departure, T(8))]);

        Assert.Equal(state, JournalCodec.DecodeChannel(JournalCodec.Encode(state)));
    }

    [Fact]
    public void An_event_of_an_unknown_kind_is_refused_and_not_passed_over()
    {
        // One event, which holds only an empty field 99.
        var failure = Assert.Throws<StorageException>(() => JournalCodec.DecodeRecord([0x1A, 0x03, 0x9A, 0x06, 0x00]));

        Assert.Contains("newer release", failure.Message);
    }
}
