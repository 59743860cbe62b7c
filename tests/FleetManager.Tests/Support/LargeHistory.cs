using FleetManager.Domain;

namespace FleetManager.Tests.Support;

internal static class LargeHistory
{
    /// <summary>Passes that many parts by the first channel of 'press', and waits until the history has them.</summary>
    public static async Task FillAsync(this TestLine line, int visits, ApiClient? api = null)
    {
        var tags = Enumerable.Range(0, visits).Select(number => TagId.Parse($"E004{number:X12}")).ToList();
        foreach (var tag in tags)
        {
            line.Head("press").Place(tag);
            line.Head("press").Remove();
        }

        await (api ?? line.Api).ExpectAsync($"visits?tag={tags[^1]}", "departure", "seen");
    }
}
