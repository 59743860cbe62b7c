using FleetManager.Actors.Connections;

namespace FleetManager.Tests.Actors;

public class TurnQueueTests
{
    [Fact]
    public void Between_two_silent_readers_every_answering_one_is_served()
    {
        var queue = new TurnQueue<string>();
        var misses = new Dictionary<string, int> { ["x"] = 1, ["y"] = 1, ["z"] = 1, ["A"] = 0, ["B"] = 0 };
        foreach (var (reader, count) in misses)
        {
            queue.Add(reader, count);
        }

        var turns = "";
        while (turns.Length < 12)
        {
            var next = queue.Next()!;
            turns += next;
            queue.Add(next, misses[next]);
        }

        Assert.Equal("xAByABzABxAB", turns);
    }

    [Fact]
    public void A_reader_that_missed_once_goes_before_those_long_dead_and_one_that_left_is_not_served()
    {
        var queue = new TurnQueue<string>();
        queue.Add("dead", 100);
        queue.Add("left", 1);
        queue.Add("glitch", 1);
        queue.Remove("left");

        Assert.Equal(("glitch", "dead", null), (queue.Next(), queue.Next(), queue.Next()));
    }
}
