using FleetManager.Http.Access;

namespace FleetManager.Http.Transfers;

/// <summary>Takes in a body that is too large to keep in memory for as long as its client may need.</summary>
internal static class Upload
{
    /// <summary>A file of the usual size needs no disk.</summary>
    private const int MostInMemory = 1024 * 1024;

    /// <returns>The whole body, from its start.</returns>
    public static async Task<Stream> ReceiveAsync(HttpContext http)
    {
        var leastFree = http.RequestServices.GetRequiredService<Limits>().LeastFreeBesideUpload;
        Stream body = new MemoryStream();
        try
        {
            await Transfer.Of(http).ReceiveAsync(piece =>
            {
                try
                {
                    if (body is MemoryStream small && small.Length + piece.Length > MostInMemory)
                    {
                        body = TemporaryFile.Create();
                        small.WriteTo(body);
                    }

                    if (body is FileStream && TemporaryFile.FreeBytes < leastFree)
                    {
                        throw NoRoom($"Less than {leastFree >> 20} MB would be left.");
                    }

                    body.Write(piece.Span);
                }
                catch (Exception e) when (TemporaryFile.IsFailure(e))
                {
                    throw NoRoom(e.Message);
                }
            });
            body.Position = 0;
            return body;
        }
        catch
        {
            await body.DisposeAsync();
            throw;
        }
    }

    private static ApiException NoRoom(string why) => ApiException.StorageUnavailable(
        $"A file of over 1 MB is kept in {Path.GetTempPath()} while it is read, and that failed: {why} "
        + "Make room there, or name another folder in TMPDIR.");
}
