using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Domain.JudgedChannel;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Domain;

public class PresenceCommandTests
{
    private static readonly Failure Weak = new(FailureCode.DeviceError, "Weak signal.");

    [Fact]
    public void A_visit_records_one_failed_and_one_good_read_however_often_its_tag_flickers()
    {
        var visit = new EventSlot(2);
        var (failed, read) = (new DataRead(T(5), A, null, Weak), new DataRead(T(9), A, "01", null));

        Assert.Equal(
            [new TagDataRead(T(5), A, visit, null, Weak), new TagDataRead(T(9), A, visit, "01", null)],
            Up().Sees(0, A).Observe(failed, failed, read, read, failed).Take()[1..]);
    }

    [Fact]
    public void A_read_that_failed_because_its_tag_has_left_is_recorded_without_a_visit() => Assert.Equal(
        new TagDataRead(T(9), A, null, null, Weak),
        Up(holdMs: 0).Sees(0, A).Sees(5).Observe(new DataRead(T(9), A, null, Weak)).Take()[^1]);

    [Fact]
    public void A_command_that_a_crash_cut_short_ends_once_with_an_unknown_outcome()
    {
        var id = Guid.NewGuid();

        var events = Up().Observe(
            new Commanded(new CommandStarted(T(0), id, "write", "{}", "mes", null)),
            new Resumed(T(5000), []),
            new Commanded(new CommandEnded(T(5001), id, "write", new Outcome("{}", null))),
            new Resumed(T(9000), [])).Take();

        Assert.Equal(FailureCode.OutcomeUnknown, Assert.Single(events.OfType<CommandEnded>()).Outcome.Failure?.Code);
    }

    [Fact]
    public void A_command_does_not_keep_a_gap_from_being_dated_back_to_the_last_contact() => Assert.Equal(
        new ChannelDown(T(100), GapReason.Unreachable, "why"),
        Up().Observe(new Commanded(new CommandStarted(T(900), Guid.NewGuid(), "write", "{}", "mes", null)))
            .IsBlind(3000, since: 100).Take()[^1]);
}
