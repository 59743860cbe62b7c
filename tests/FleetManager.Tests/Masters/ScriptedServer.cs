using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace FleetManager.Tests.Masters;

/// <summary>A loopback server that gives written-out replies in turn, and notes what it was asked.</summary>
internal sealed class ScriptedServer : IDisposable
{
    /// <summary>At the end of a reply, or as all of it: close the connection.</summary>
    public const string HangUp = "<hang up>";

    /// <summary>As all of a reply: reset the connection.</summary>
    public const string Reset = "<reset>";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<string> _replies;
    private readonly bool _modbus;
    private volatile Stream? _first;
    private int _connections;
    private int _closed;

    private ScriptedServer(string[] replies, bool modbus, X509Certificate2? certificate)
    {
        (_replies, _modbus) = (new(replies), modbus);
        _listener.Start();
        _ = Task.Run(() => AcceptAsync(certificate));
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Connections => Volatile.Read(ref _connections);

    public int Closed => Volatile.Read(ref _closed);

    /// <summary>"METHOD path body" with ' for ", or a Modbus frame in hex.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>The header lines of each HTTP request.</summary>
    public ConcurrentQueue<string[]> Headers { get; } = new();

    /// <summary>Told the number of each request, from 1, before it is answered.</summary>
    public Action<int> Asked { get; set; } = _ => { };

    /// <summary>Whether it serves a second connection while the first is open. Set it before the first.</summary>
    public bool IsConcurrent { get; set; }

    public static ScriptedServer Serve(params string[] replies) => new(replies, modbus: false, certificate: null);

    public static ScriptedServer ServeTls(X509Certificate2 certificate, params string[] replies) =>
        new(replies, modbus: false, certificate);

    /// <param name="replies">Frames in hex.</param>
    public static ScriptedServer Modbus(params string[] replies) => new(replies, modbus: true, certificate: null);

    /// <param name="json">With ' for ".</param>
    public static string Reply(string json, int status = 200, string headers = "") =>
        $"HTTP/1.1 {status} -\r\n{headers}Content-Length: {json.Length}\r\n\r\n{json.Replace('\'', '"')}";

    /// <summary>Sends this on the first connection, whose request the script has left unanswered.</summary>
    public void AnswerLate(string reply) => _first!.Write(BytesOf(reply));

    public void Dispose() => _listener.Dispose();

    private static async Task<byte[]> ReadAsync(Stream stream, int count)
    {
        var bytes = new byte[count];
        if (count > 0)
        {
            await stream.ReadExactlyAsync(bytes);
        }

        return bytes;
    }

    private byte[] BytesOf(string reply) =>
        _modbus ? Convert.FromHexString(reply.Replace(" ", "")) : Encoding.Latin1.GetBytes(reply);

    private async Task AcceptAsync(X509Certificate2? certificate)
    {
        while (true)
        {
            var serving = ServeAsync(await _listener.AcceptSocketAsync(), certificate);
            await (IsConcurrent ? Task.CompletedTask : serving);
        }
    }

    private async Task ServeAsync(Socket socket, X509Certificate2? certificate)
    {
        Interlocked.Increment(ref _connections);
        try
        {
            var plain = new NetworkStream(socket, ownsSocket: true);
            await using Stream stream = certificate is null ? plain : new SslStream(plain);
            _first ??= stream;
            await ((stream as SslStream)?.AuthenticateAsServerAsync(certificate!) ?? Task.CompletedTask);
            if (await AnswerAsync(stream) == Reset)
            {
                socket.Close(timeout: 0);
            }
        }
        catch (Exception e) when (e is IOException or AuthenticationException)
        {
            // The client has hung up.
        }

        Interlocked.Increment(ref _closed);
    }

    /// <summary>Once the script is used up, requests get no answer.</summary>
    /// <returns>The reply that ends the connection.</returns>
    private async Task<string> AnswerAsync(Stream stream)
    {
        while (true)
        {
            var request = await (_modbus ? ReadModbusAsync(stream) : ReadHttpAsync(stream));
            var reply = _replies.TryDequeue(out var next) ? next : "";
            Requests.Enqueue(request);
            Asked(Requests.Count);
            var text = reply.Replace(HangUp, "").Replace(Reset, "");
            await stream.WriteAsync(BytesOf(text));
            if (text != reply)
            {
                return reply;
            }
        }
    }

    private static async Task<string> ReadModbusAsync(Stream stream)
    {
        var header = await ReadAsync(stream, 6);
        return Convert.ToHexString([.. header, .. await ReadAsync(stream, header[5])]);
    }

    private async Task<string> ReadHttpAsync(Stream stream)
    {
        var head = "";
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            head += (char)(await ReadAsync(stream, 1))[0];
        }

        var lines = head.Split("\r\n");
        Headers.Enqueue(lines[1..]);
        var length = lines.Select(line => line.Split(": ")).FirstOrDefault(pair => pair[0] == "Content-Length")?[1];
        var body = await ReadAsync(stream, int.Parse(length ?? "0", CultureInfo.InvariantCulture));
        return $"{lines[0].Replace(" HTTP/1.1", "")} {Encoding.UTF8.GetString(body).Replace('"', '\'')}".TrimEnd();
    }
}
