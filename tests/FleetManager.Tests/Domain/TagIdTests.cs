using FleetManager.Domain;

namespace FleetManager.Tests.Domain;

public class TagIdTests
{
    [Theory]
    [InlineData("e00401004c5f494c", "E00401004C5F494C")]
    [InlineData("0xE00401004C5F494C", "E00401004C5F494C")]
    [InlineData(" E0:04:01:00 4C-5F-49-4C ", "E00401004C5F494C")]
    [InlineData("0xE0 0x04", "E004")]
    [InlineData("002420140030", "002420140030")]
    [InlineData("0000", "0000")]
    public void An_id_is_read_as_people_write_it(string text, string hex) => Assert.Equal(hex, TagId.Parse(text).Hex);

    [Theory]
    [InlineData("")]
    [InlineData("E0")]
    [InlineData("E0040")]
    [InlineData("3E+23")]
    [InlineData("E00x04")]
    [InlineData("Ｅ００４")]
    public void Anything_else_is_no_id(string text) => Assert.False(TagId.TryParse(text, out _));

    [Fact]
    public void An_id_has_at_most_62_bytes()
    {
        Assert.True(TagId.TryParse(new string('A', 124), out _));
        Assert.False(TagId.TryParse(new string('A', 126), out _));
    }
}
