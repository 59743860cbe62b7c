using System.Net;

namespace FleetManager.Links;

/// <summary>
/// Where a unit or a bus is reached. <see cref="object.ToString"/> gives the configuration's spelling.
/// </summary>
public abstract record LinkAddress
{
    /// <summary>Equal for two addresses that reach the same unit or bus, however they are spelled.</summary>
    public abstract string Key { get; }
}

/// <summary>An address that opens as a stream of bytes.</summary>
public abstract record WireAddress : LinkAddress
{
    /// <exception cref="LinkException">It cannot be reached or opened.</exception>
    public abstract Task<IWire> OpenAsync(CancellationToken cancel);
}

/// <param name="Host">A lower-case name, or an IP address in its standard spelling and without brackets.</param>
public sealed record TcpAddress(string Host, int Port) : WireAddress
{
    public override string Key => Host == "localhost" ? $"tcp://127.0.0.1:{Port}" : ToString();

    public bool IsLoopback => Host == "localhost" || (IPAddress.TryParse(Host, out var ip) && IPAddress.IsLoopback(ip));

    public override Task<IWire> OpenAsync(CancellationToken cancel) => TcpWire.ConnectAsync(this, cancel);

    public override string ToString() => Host.Contains(':') ? $"tcp://[{Host}]:{Port}" : $"tcp://{Host}:{Port}";
}

/// <param name="Path">A device path such as <c>/dev/ttyUSB0</c>, or an upper-case name such as <c>COM3</c>.</param>
public sealed record SerialAddress(string Path, int Baud = SerialAddress.DefaultBaud) : WireAddress
{
    public const int DefaultBaud = 115200;

    public override string Key => $"serial:{Path}";

    public override Task<IWire> OpenAsync(CancellationToken cancel) => SerialWire.OpenAsync(this, cancel);

    public override string ToString() => $"serial:{Path}?baud={Baud}";
}
