using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Records.Proto;
using FleetManager.Storage.Sql;
using AlertKind = FleetManager.Domain.Events.AlertKind;
using GapReason = FleetManager.Domain.Tracking.GapReason;

namespace FleetManager.Tests.Compatibility;

/// <summary>The numbers in the journal's records, of which no stored database holds all.</summary>
public sealed class JournalFormatTests
{
    /// <summary>How many choices there are as of each migration. A released entry never changes.</summary>
    private static readonly int[] ChoicesByMigration = [40, 61, 61];

    /// <summary>What a release cannot pass over if it does not know it.</summary>
    private static IEnumerable<string> Choices =>
    [
        .. Event.Descriptor.Oneofs.Single().Fields.Select(kind => $"event {kind.FieldNumber} = {kind.Name}"),
        .. NumbersOf<GapReason>(),
        .. NumbersOf<FailureCode>(),
        .. NumbersOf<AlertKind>(),
        .. NumbersOf<DataState>(),
    ];

    [Fact]
    public void Fields_and_choices_keep_their_numbers() => Ledger.AssertKept(
        "journal",
        Choices.Concat(
            from message in JournalReflection.Descriptor.MessageTypes
            from each in message.Fields.InFieldNumberOrder()
            let shape = each.IsRepeated ? "repeated" : each.HasPresence ? "optional" : "plain"
            select $"{message.Name}.{each.Name} {each.FieldNumber}: {shape} {each.FieldType}"));

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public void A_new_choice_brings_a_migration_by_which_older_releases_refuse_the_journal(string provider) =>
        Assert.Equal(
            (ChoicesByMigration.Length, ChoicesByMigration[^1]),
            (MigrationScript.AllOf(provider, "journal").Count, Choices.Count()));

    private static IEnumerable<string> NumbersOf<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(choice => $"{typeof(T).Name} {choice:D} = {choice}");
}
