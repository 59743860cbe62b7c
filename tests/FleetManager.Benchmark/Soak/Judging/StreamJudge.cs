namespace FleetManager.Benchmark.Soak.Judging;

/// <summary>What the stream has shown must be the beginning of what is stored, event for event.</summary>
internal static class StreamJudge
{
    public static IEnumerable<Finding> Judge(IReadOnlyList<EventText> shown, IReadOnlyList<EventText> stored)
    {
        var notShown = stored.ToDictionary(each => each.Position, each => each.Json);
        var last = 0L;
        foreach (var (position, json) in shown)
        {
            var isStored = notShown.Remove(position, out var now);
            if (position <= last)
            {
                yield return new Finding(Offence.EventRepeated, $"{json} came after position {last}");
            }
            else if (now != json)
            {
                yield return new Finding(Offence.EventChanged, $"{json} is now {(isStored ? now : "gone")}");
            }

            last = Math.Max(last, position);
        }

        foreach (var skipped in notShown.Where(each => each.Key < last))
        {
            yield return new Finding(Offence.EventSkipped, skipped.Value);
        }
    }
}
