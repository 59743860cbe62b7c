using FleetManager.Actors.Journal;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Actors;

public sealed class SnapshotTurnsTests
{
    [Fact]
    public void Channels_that_keep_asking_get_one_turn_in_each_spacing()
    {
        var time = new FakeTimeProvider();
        var turns = new SnapshotTurns(time);
        List<int> taken = [];

        for (var tenth = 0; tenth < 25; tenth++)
        {
            taken.AddRange(turns.TryTake($"unit{tenth}/1") ? [tenth] : []);
            time.Advance(SnapshotTurns.Spacing / 10);
        }

        Assert.Equal([0, 10, 20], taken);
    }
}
