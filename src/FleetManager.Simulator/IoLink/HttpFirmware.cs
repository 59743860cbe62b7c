using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FleetManager.Simulator.IoLink;

internal sealed record HttpCall(string Method, string Path, string? Authorization, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body) ?? throw new JsonException();
}

internal readonly record struct HttpAnswer(HttpStatusCode Status, JsonNode? Body = null);

/// <summary>A web server as small as a master's: HTTP/1.1, kept alive, and no chunks.</summary>
internal abstract class HttpFirmware(IReadOnlyDictionary<int, MasterPort> ports) : MasterFirmware(ports)
{
    /// <summary>The answer to a body that is not the JSON which its route expects.</summary>
    protected abstract HttpAnswer Malformed { get; }

    private static ReadOnlySpan<byte> EndOfHeaders => "\r\n\r\n"u8;

    protected static T Required<T>(JsonNode? value) => (value ?? throw new JsonException()).GetValue<T>();

    protected sealed override (int Used, byte[]? Reply) Answer(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf(EndOfHeaders);
        if (end < 0)
        {
            return (0, null);
        }

        var lines = Encoding.Latin1.GetString(bytes[..end]).Split("\r\n");
        if (lines[0].Split(' ') is not [var method, var target, _]
            || !ushort.TryParse(Header(lines, "Content-Length") ?? "0", CultureInfo.InvariantCulture, out var length))
        {
            return (bytes.Length, Encode(new(HttpStatusCode.BadRequest)));
        }

        if (Header(lines, "Transfer-Encoding") is not null)
        {
            return (bytes.Length, Encode(new(HttpStatusCode.LengthRequired)));
        }

        var start = end + EndOfHeaders.Length;
        if (bytes.Length < start + length)
        {
            return (0, null);
        }

        var body = Encoding.UTF8.GetString(bytes.Slice(start, length));
        var call = new HttpCall(method, target.Split('?')[0], Header(lines, "Authorization"), body);
        return (start + length, Encode(Guarded(call)));
    }

    protected abstract HttpAnswer Serve(HttpCall call);

    private static string? Header(string[] lines, string name) =>
        lines.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(pair => pair.Length == 2 && pair[0].Equals(name, StringComparison.OrdinalIgnoreCase))?[1];

    private static byte[] Encode(HttpAnswer answer)
    {
        var body = answer.Body?.ToJsonString() ?? "";
        var headers = answer.Status == HttpStatusCode.NoContent
            ? ""
            : $"Content-Type: application/json\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\n";
        return Encoding.UTF8.GetBytes($"HTTP/1.1 {(int)answer.Status} {answer.Status}\r\n{headers}\r\n{body}");
    }

    private HttpAnswer Guarded(HttpCall call)
    {
        try
        {
            return Serve(call);
        }
        catch (Exception e) when (call.Method == "POST"
            && e is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            // These are how a JsonNode says that it is of another shape.
            return Malformed;
        }
    }
}
