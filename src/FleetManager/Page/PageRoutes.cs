using System.Security.Cryptography;
using FleetManager.Http;
using FleetManager.Http.Access;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace FleetManager.Page;

/// <summary>Serves the page's files, which are embedded. They hold no data, so they need no key.</summary>
internal static class PageRoutes
{
    /// <summary>Nothing but our own files and our own API, and no way from text to markup.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    private const string Folder = "assets/";

    private static readonly Lazy<Dictionary<string, Asset>> Assets = new(Load);

    public static void MapPage(this WebApplication app)
    {
        app.MapGet("/", (HttpResponse response) => Serve("index.html", response)).ForAnyone().ExcludeFromDescription();
        app.MapGet("/assets/{**path}", Serve).ForAnyone().ExcludeFromDescription();
    }

    private static IResult Serve(string? path, HttpResponse response)
    {
        var asset = Assets.Value.GetValueOrDefault(Folder + path)
            ?? throw ApiException.NotFound($"The page has no file '{path}'. Load it again from its address, /.");
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";

        // The browser asks each time whether its copy still holds, so an upgrade never mixes old and new files.
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(asset.Content, asset.Type, entityTag: asset.Version);
    }

    private static Dictionary<string, Asset> Load()
    {
        var (assembly, types) = (typeof(PageRoutes).Assembly, new FileExtensionContentTypeProvider().Mappings);
        return assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .ToDictionary(name => name.Replace('\\', '/'), name =>
            {
                using var stream = assembly.GetManifestResourceStream(name)!;
                var content = new byte[stream.Length];
                stream.ReadExactly(content);
                var version = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\"");
                return new Asset(content, $"{types[Path.GetExtension(name)]}; charset=utf-8", version);
            });
    }

    private sealed record Asset(byte[] Content, string Type, EntityTagHeaderValue Version);
}
