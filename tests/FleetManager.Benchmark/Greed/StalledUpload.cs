using System.Net;

namespace FleetManager.Benchmark.Greed;

/// <summary>A file of the largest size, of which the last part never comes.</summary>
internal sealed class StalledUpload : HttpContent
{
    private const int Megabytes = 64;

    private static readonly byte[] Megabyte = [.. Enumerable.Repeat((byte)'\n', 1 << 20)];

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        SerializeToStreamAsync(stream, context, CancellationToken.None);

    protected override async Task SerializeToStreamAsync(
        Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        for (var sent = 1; sent < Megabytes; sent++)
        {
            await stream.WriteAsync(Megabyte, cancellationToken);
        }

        await Task.Delay(Timeout.Infinite, cancellationToken);
    }

    protected override bool TryComputeLength(out long length)
    {
        length = Megabytes * Megabyte.Length;
        return true;
    }
}
