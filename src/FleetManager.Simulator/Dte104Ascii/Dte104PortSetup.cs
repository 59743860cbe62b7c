namespace FleetManager.Simulator.Dte104Ascii;

internal enum Dte104PortMode
{
    Inactive = 1,
    Input = 2,
    Output = 3,
    Rfid = 11,
}

/// <summary>What <c>CI</c> set for one channel (manual, 14.2.2).</summary>
/// <param name="TagBytes">Block size times block count, which bounds every access.</param>
/// <param name="Fields">As the host sent them, to be mirrored.</param>
internal sealed record Dte104PortSetup(Dte104PortMode Mode, int TagBytes, string[] Fields)
{
    public static readonly Dte104PortSetup Factory =
        new(Dte104PortMode.Inactive, 0, ["01", "0000", "000", "000", "01", "01", "00"]);

    /// <summary>What a unit that dials its host was given on its web page.</summary>
    public static readonly Dte104PortSetup Stored =
        new(Dte104PortMode.Rfid, TagMemory.Size, ["11", "0000", "004", "256", "01", "01", "00"]);

    private const int MaxHoldMs = 2550;
    private const int MaxBlocks = 256;

    /// <returns>Null if a field is out of range.</returns>
    public static Dte104PortSetup? From(Dte104Request request)
    {
        var (mode, holdMs) = ((Dte104PortMode)request.Number(1), request.Number(2));
        var (blockSize, blocks) = (request.Number(3), request.Number(4));
        var describesTag = blockSize is 4 or 8 or 16 or 32 or 64 or 128 or 256 && blocks is >= 1 and <= MaxBlocks;
        var switchesValid = request.Number(5) <= 1 && request.Number(6) <= 1 && request.Number(7) <= 1;
        var modeValid = mode == Dte104PortMode.Rfid ? describesTag : Enum.IsDefined(mode);
        return modeValid && holdMs <= MaxHoldMs && switchesValid
            ? new Dte104PortSetup(mode, blockSize * blocks, [.. request.Fields.Skip(1)])
            : null;
    }

    public bool Allows(string command) => command switch
    {
        "CI" or "GI" or "DI" => true,
        "RA" => Mode is Dte104PortMode.Input or Dte104PortMode.Output,
        "WO" => Mode is Dte104PortMode.Output,
        _ => Mode is Dte104PortMode.Rfid,
    };
}
