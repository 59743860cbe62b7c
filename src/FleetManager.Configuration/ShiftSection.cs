using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Configuration;

/// <summary>Reads <c>Fleet:Shifts</c>.</summary>
internal static partial class ShiftSection
{
    private const int MostShifts = 64;
    private const string TimePattern = "^(([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00)(:00)?$";
    private const string DaysExample = """["Mon", "Tue"]""";
    private const string ShiftExample = """{ "From": "22:00", "To": "06:00" }""";
    private const string Example = $$"""{ "night": {{ShiftExample}} }""";

    private static readonly DayOfWeek[] Week = [.. Enum.GetValues<DayOfWeek>()[1..], DayOfWeek.Sunday];
    private static readonly TextShape Time = new(TimePattern) { Examples = ["06:00"] };

    private static readonly ChoiceShape Day = new([.. Week.Select(ShiftWords.Of), .. Week.Select(day => $"{day}")]);

    private static readonly SectionShape Shape = new(
    [
        new("From", Time, "When it begins, on the plant's clock.") { IsRequired = true },
        new("To", Time, "When it ends: on the next day, unless this is later than From.") { IsRequired = true },
        new("Days", new ListShape(Day, MayBeEmpty: false), "The days on which it begins. By default, all."),
    ]);

    public static MapShape ByName { get; } = new(TextShape.Name, Shape);

    public static ValueList<WorkShift> ReadAll(Entry? all)
    {
        var entries = all?.AsObject(Example, key => Spelling.Fold(NameIn(key))) ?? [];
        if (entries.Count > MostShifts)
        {
            all!.Refuse($"there are {entries.Count} shifts", $"Keep {MostShifts} at most.");
            return [];
        }

        List<WorkShift> shifts = [];
        foreach (var entry in entries)
        {
            if (Read(entry) is { } shift)
            {
                shifts.ForEach(earlier => RefuseOverlap(entry, shift, earlier));
                shifts.Add(shift);
            }
        }

        return [.. shifts];
    }

    private static string NameIn(string key) => Spelling.Compose(key.Trim());

    private static WorkShift? Read(Entry entry)
    {
        if (string.IsNullOrWhiteSpace(entry.Name) || entry.Name.Length > EntryValues.MaxNameLength)
        {
            entry.Refuse(
                $"a shift's name has 1 to {EntryValues.MaxNameLength} characters", "Give it one such as \"night\".");
        }

        if (Section.Open(entry, Shape, ShiftExample) is not { } section)
        {
            return null;
        }

        var start = section.Require("From", "Say when it begins, such as \"22:00\".");
        var (from, to) = (ReadTime(start), ReadTime(section.Require("To", "Say when it ends, such as \"06:00\".")));
        if (from is not null && start!.Text.Trim().StartsWith("24", StringComparison.Ordinal))
        {
            start.Refuse("no shift begins at 24:00", "Write \"00:00\", and in Days the day that begins then.");
        }

        var days = ReadDays(section["Days"]);
        return entry.HasFault || from is null || to is null
            ? null
            : new WorkShift(NameIn(entry.Name), from.Value, to.Value, days);
    }

    private static TimeOnly? ReadTime(Entry? entry)
    {
        if (entry is { Kind: EntryKind.Text } && TimeOfDay().IsMatch(entry.Text.Trim()))
        {
            var numbers = entry.Text.Split(':').Select(text => int.Parse(text, CultureInfo.InvariantCulture)).ToList();
            return new TimeOnly(numbers[0] % 24, numbers[1]);
        }

        entry?.RefuseValue("hours and minutes on the 24-hour clock, such as \"06:00\" or \"22:30\"");
        return null;
    }

    private static ValueList<DayOfWeek> ReadDays(Entry? entry)
    {
        var items = entry?.AsList(DaysExample);
        if (items is [])
        {
            entry!.Refuse("the list is empty", "Name the days on which the shift begins, or leave Days out for all.");
        }

        return [.. Week.Intersect((items ?? []).Select(ReadDay).OfType<DayOfWeek>())];
    }

    private static DayOfWeek? ReadDay(Entry item)
    {
        bool Is(string name) => item.Text.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
        var named = Week.Where(day => Is($"{day}") || Is(ShiftWords.Of(day))).Cast<DayOfWeek?>().FirstOrDefault();
        if (named is null)
        {
            item.RefuseValue($"one day to an item, out of {string.Join(", ", Week.Select(ShiftWords.Of))}");
        }

        return named;
    }

    private static void RefuseOverlap(Entry entry, WorkShift shift, WorkShift other)
    {
        var (inner, outer) = shift.BeginsDuring(other) is null ? (other, shift) : (shift, other);
        if (inner.BeginsDuring(outer) is { } day)
        {
            entry.Refuse(
                $"{Wording.Quote(inner.Name)} begins on {day} at {ShiftWords.Of(inner.From)}, while "
                + $"{Wording.Quote(outer.Name)} runs until {ShiftWords.Of(outer.To)}",
                "A part counts for one shift, so end the one where the other begins, or give them other Days.");
        }
    }

    [GeneratedRegex(TimePattern)]
    private static partial Regex TimeOfDay();
}
