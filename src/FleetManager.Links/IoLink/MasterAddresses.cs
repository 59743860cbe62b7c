namespace FleetManager.Links.IoLink;

/// <summary>A master on a TCP port. Neither its key nor its text shows a password.</summary>
/// <param name="Host">A lower-case name, or an IP address in its standard spelling and without brackets.</param>
public abstract record TcpMasterAddress(string Host, int Port) : MasterAddress
{
    public abstract string Scheme { get; }

    public MasterLogin? Login { get; init; }

    public TcpAddress Endpoint => new(Host, Port);

    public sealed override string Key => $"{Scheme}://{(Host == "localhost" ? $"127.0.0.1:{Port}" : Authority)}";

    internal string Authority => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    public sealed override string ToString()
    {
        var query = string.Join('&', Options().OfType<string>());
        return $"{Scheme}://{(Login is null ? "" : $"{Login}@")}{Authority}{(query.Length > 0 ? "?" : "")}{query}";
    }

    /// <summary>Each option as <c>name=value</c>, or null where it has its default.</summary>
    private protected virtual IEnumerable<string?> Options() => [];
}

/// <summary>A master that speaks HTTP or HTTPS.</summary>
public abstract record HttpMasterAddress(string Host, int Port) : TcpMasterAddress(Host, Port)
{
    public bool Tls { get; init; }

    /// <summary>
    /// The SHA-256 of the one certificate to trust, in upper-case hex. Null trusts as the system does.
    /// </summary>
    public string? Fingerprint { get; init; }

    private protected override IEnumerable<string?> Options() =>
        [Tls ? "tls=true" : null, Fingerprint is null ? null : $"fingerprint={Fingerprint}"];
}

/// <summary>A master with the JSON Integration for IO-Link 1.0.</summary>
public sealed record JsonMasterAddress(string Host, int Port) : HttpMasterAddress(Host, Port)
{
    public const string DefaultBasePath = "/iolink/v1";
    public const string DefaultDataKey = "ioLink";

    public override string Scheme => "iolink-json";

    /// <summary>Empty, or a path with a leading slash and no trailing one.</summary>
    public string BasePath { get; init; } = DefaultBasePath;

    /// <summary>The key under which output data are written. Both spellings are always read.</summary>
    public string DataKey { get; init; } = DefaultDataKey;

    public LoginKind LoginKind { get; init; }

    public override IMaster CreateClient() => new JsonMaster(this);

    private protected override IEnumerable<string?> Options() =>
    [
        BasePath == DefaultBasePath ? null : $"base=/{BasePath.TrimStart('/')}",
        DataKey == DefaultDataKey ? null : $"key={DataKey}",
        LoginKind == LoginKind.Balluff ? "login=balluff" : null,
        .. base.Options(),
    ];
}

/// <summary>A master with ifm's IoT Core.</summary>
public sealed record IfmMasterAddress(string Host, int Port) : HttpMasterAddress(Host, Port)
{
    public override string Scheme => "iolink-ifm";

    public override IMaster CreateClient() => new IfmMaster(this);
}

/// <summary>A Pepperl+Fuchs ICE2 or ICE3, or a Comtrol master, on Modbus TCP.</summary>
public sealed record IceMasterAddress(string Host, int Port) : TcpMasterAddress(Host, Port)
{
    public override string Scheme => "iolink-ice";

    public override IMaster CreateClient() => new IceMaster(this);
}
