using FleetManager.Configuration;
using FleetManager.Contracts.Events;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Projecting;
using FleetManager.History.Projecting.Parts;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Outputs;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sql;
using FleetManager.Tests.History;
using FleetManager.Tests.Storage;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Program;

/// <summary>After a new record has been declared, the first test lists every place that still needs it.</summary>
public sealed class EventTypeTests
{
    [Fact]
    public async Task Every_place_knows_every_type_of_event()
    {
        var types = typeof(FleetEvent).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(FleetEvent)) && !type.IsAbstract);
        var unsampled = types.Except(JournalCodecTests.OneOfEach.Select(sample => sample.GetType()));

        Assert.Empty(unsampled.Select(type => $"JournalCodecTests.OneOfEach has no {type.Name}."));
        Assert.Empty(await PlacesThatLackAsync(JournalCodecTests.OneOfEach));
        Assert.Equal(EventTypes.All.Order(), JournalCodecTests.Published.Select(EventTypes.Of).Distinct().Order());
    }

    [Fact]
    public async Task No_place_passes_over_a_new_type_in_silence() => Assert.Equal(
        ["EventTypes", "EventCodec", "Presence", "HistoryTables", "Event"],
        (await PlacesThatLackAsync([new Unheard(Samples.Noon)])).Select(lack => lack.Split(' ')[0]));

    [Fact]
    public async Task No_place_passes_over_a_new_statement_about_a_part_in_silence() => Assert.Equal(
        ["EventTypes", "EventCodec", "StatementProjector", "StatementWriter", "NoteWriter", "Event"],
        (await PlacesThatLackAsync([new UnheardOfPart(Samples.Noon)])).Select(lack => lack.Split(' ')[0]));

    [Fact]
    public void Every_kind_of_output_can_be_configured_and_sent_to()
    {
        Assert.Equal(Enum.GetValues<OutputKind>(), OutputModel.All.Select(model => model.Kind));
        Assert.Equal(Enum.GetValues<OutputKind>(), OutputSinks.ByKind.Keys.Order());
    }

    private static async Task<List<string>> PlacesThatLackAsync(FleetEvent[] samples)
    {
        await using var line = new RecordedLine(Provider.Sqlite);
        using var history = new ScratchHistory();
        history.File.Migrate();
        using var journal = new JournalReader(line.Database.Journal);
        using var session = history.File.Connect(SessionUse.Writing);
        var (tables, assignment) = (new HistoryTables(session, journal, cachedParts: 1), JournalCodecTests.Press);
        Action<FleetEvent>[] places =
        [
            sample => EventTypes.Of(sample),
            sample => EventCodec.Encode(sample, sample.At),
            sample => Presence.Vacant.Apply(sample, default),
            sample => tables.Apply(assignment, sample, position: 1),
            sample => WriteStatement(session, sample),
            sample => WriteNote(session, sample),
            sample => _ = sample is ImportNote ? null : Event.Create(new(1, "hall", assignment, sample, VisitId: 1)),
        ];

        // The samples tell no story, so a place that knows one may well refuse it for another reason.
        return
        [
            .. samples.SelectMany(sample => places.Select(place => Record.Exception(() => place(sample))))
                .OfType<UnknownEventException>().Select(unknown => unknown.Message),
        ];
    }

    private static void WriteStatement(SqlSession session, FleetEvent sample)
    {
        if (sample is StatedEvent said and not PermitDecided)
        {
            var statements = new StatementWriter(session);
            statements.Add(position: 1, said);
            statements.Write(new PartChanges(lastDeviationId: 0));
        }
    }

    private static void WriteNote(SqlSession session, FleetEvent sample)
    {
        if (sample is PartEvent said)
        {
            var notes = new NoteWriter(session);
            notes.Add(position: 1, tagId: 1, said);
            notes.Write();
        }
    }

    private sealed record Unheard(Instant At) : FleetEvent(At);

    private sealed record UnheardOfPart(Instant At) : PartEvent(At, TagId.Parse("E001"), Label: null, By: "a test");
}
