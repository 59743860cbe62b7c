using FleetManager.Domain;
using FleetManager.Domain.Gs1;

namespace FleetManager.Tests.Gs1;

public class EpcTests
{
    [Theory]
    [InlineData("3074257BF7194E4000001A85", "sgtin:0614141.812345.6789")]
    [InlineData("302175ADC266843FFFFFFFFF", "sgtin:401234500001.0.274877906943")]
    [InlineData("3634F4E4E4001370A24A997BC7CFEF8000000000000000000000", "sgtin:4012345.000077.a%22%25%26%2F%3C%3E%3F_")]
    [InlineData("3634F4E4E4001358306E000000000000000000000000000000", "sgtin:4012345.000077.007")]
    [InlineData("3138272EC00000002A000000", "sscc:040123.00000000042")]
    [InlineData("322175ADC266840000000000", "sgln:401234500001..0")]
    [InlineData("3934F4E4E40007137E3D6B588000000000000000000000000000", "sgln:4012345.00003.Dock-1")]
    [InlineData("3331321E2000030000000009", "grai:40123456.0012.9")]
    [InlineData("372D7EA5A8700320C287122C68F224CA97326CE9F400", "grai:401234567.012.ABCDEFGHIJKLMNOP")]
    [InlineData("3428EF27894E0000000001F4", "giai:4012345678.500")]
    [InlineData("38252AF16BA2AC3C3A6200000000000000000000000000000000", "giai:40123456789.0x:1")]
    public void A_GS1_id_decodes_to_its_URI(string hex, string uri) =>
        Assert.Equal($"urn:epc:id:{uri}", Epc.ToUri(TagId.Parse(hex)));

    [Theory]
    [InlineData("E00401004C5F494C", "an HF UID")]
    [InlineData("3074", "too short")]
    [InlineData("3074257BF7194E4000001A850000", "too long")]
    [InlineData("303CF4E4E400000000000000", "no such partition")]
    [InlineData("3036625A0000000000000000", "a digit too many")]
    [InlineData("322000000000060000000000", "a digit where none fits")]
    [InlineData("3134F4E4E400000001000001", "reserved bits")]
    [InlineData("3734F4E4E40000400000000000000000000000000000", "no serial")]
    [InlineData("3734F4E4E4000070A0C4000000000000000000000000", "a space")]
    [InlineData("3734F4E4E400007080C4000000000000000000000000", "text after its end")]
    [InlineData("382000000000060C183060C183060C183060C183060C18200000", "31 characters")]
    public void Any_other_id_has_no_URI(string hex, string why) =>
        Assert.True(Epc.ToUri(TagId.Parse(hex)) is null, why);

    [Fact]
    public void Random_bits_behind_a_GS1_header_give_a_valid_URI_or_none()
    {
        var random = new Random(1);
        var uris = Enumerable.Range(0, 50_000).Select(_ =>
        {
            var bytes = new byte[random.Next(TagId.MinBytes, 30)];
            random.NextBytes(bytes.AsSpan(0, random.Next(bytes.Length + 1)));
            bytes[0] = (byte)random.Next(0x30, 0x3A);
            return Epc.ToUri(TagId.FromBytes(bytes));
        }).OfType<string>().ToList();

        Assert.InRange(uris.Count, 500, 10_000);
        Assert.All(
            uris, uri => Assert.Matches(@"^urn:epc:id:[a-z]+:\d{6,12}\.([\w!'()*+,.:;=-]|%[23][0-9A-F])+$", uri));
    }
}
