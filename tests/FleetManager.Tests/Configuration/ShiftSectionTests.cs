using FleetManager.Domain.Lines;
using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Configuration;

public class ShiftSectionTests
{
    private const string Night = "'night': { 'From': '22:00', 'To': '06:00', 'Days': ['Sun'] }";

    [Fact]
    public void Times_and_days_are_read_as_people_write_them()
    {
        var plan = Valid(With(
            $"{Night}, 'Früh': {{ 'From': '6:00', 'To': '14:30:00', 'Days': ['tuesday', 'MON', 'Mon'] }}, "
            + "'late': { 'From': ' 22:00', 'To': '24:00 ', 'Days': ['Mon'] }, "
            + "'long': { 'From': '00:00', 'To': '00:00', 'Days': ['Sat'] }")).Plan;

        Assert.Equal(
            [
                new WorkShift("night", new(22, 0), new(6, 0), [DayOfWeek.Sunday]),
                new WorkShift("Früh", new(6, 0), new(14, 30), [DayOfWeek.Monday, DayOfWeek.Tuesday]),
                new WorkShift("late", new(22, 0), new(0, 0), [DayOfWeek.Monday]),
                new WorkShift("long", new(0, 0), new(0, 0), [DayOfWeek.Saturday]),
            ],
            plan.ToLine().Shifts);
    }

    [Theory]
    [InlineData("'From': '06:00'", ":To", "when it ends")]
    [InlineData("'From': 6, 'To': '14:00'", ":From", "24-hour clock")]
    [InlineData("'From': '06:00', 'To': '2:00 pm'", ":To", "24-hour clock")]
    [InlineData("'From': '06:00', 'To': '24:30'", ":To", "24-hour clock")]
    [InlineData("'From': ' 24:00', 'To': '06:00'", ":From", "\"00:00\"")]
    [InlineData("'From': '24:00', 'To': '06:00'", ":From", "\"00:00\"")]
    [InlineData("'From': '06:00', 'To': '14:00', 'Days': []", ":Days", "leave Days out")]
    [InlineData("'From': '06:00', 'To': '14:00', 'Days': 'Mon'", ":Days", "a list")]
    [InlineData("'From': '06:00', 'To': '14:00', 'Days': ['Mon-Fri']", ":Days:0", "one day to an item")]
    [InlineData("'From': '06:00', 'To': '14:00', 'Day': ['Mon']", ":Day", "Days")]
    [InlineData("'From': '05:45', 'To': '14:00'", "", "'day' begins on Monday at 05:45, while 'night' runs until")]
    [InlineData("'From': '14:00', 'To': '22:15'", "", "'night' begins on Sunday at 22:00, while 'day' runs until")]
    public void A_slip_gives_one_fault(string members, string key, string words) =>
        AssertOneFault(Parse(With($"{Night}, 'day': {{ {members} }}")), $"Fleet:Shifts:day{key}", words);

    [Fact]
    public void A_space_at_the_end_makes_no_second_name() => AssertOneFault(
        Parse(With($"{Night}, 'night ': {{ 'From': '06:00', 'To': '14:00' }}")), "Fleet:Shifts:night ", "duplicate");

    private static string With(string shifts) => Fleet($"{Readers}, 'Shifts': {{ {shifts} }}");
}
