namespace FleetManager.Tests.Protocols;

internal static class RandomBytes
{
    public static byte[] Bytes(this Random random, int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}
