using FleetManager.History.Queries;

namespace FleetManager.Tests.History;

public class HeavyPagesTests
{
    [Theory]
    [InlineData(5, 0, 5, "0_5")]
    [InlineData(20, 0, 10, null)]
    [InlineData(20, 1_500_000, 3, "0_3")]
    [InlineData(20, 9_000_000, 1, "0_1")]
    [InlineData(20, 450_000, 10, null)]
    public void A_page_ends_at_its_limit_or_with_the_item_that_makes_it_heavy(
        int limit, int weight, int count, string? next)
    {
        var page = new Paging(limit).CutByWeight(Enumerable.Range(1, 10), _ => weight, n => new Cursor(0, n), n => n);

        Assert.Equal((count, next), (page.Items.Count, page.Next));
    }
}
