namespace FleetManager.Simulator.Dte104Binary;

/// <summary>A port in input or output mode (manual, 12.2.2 and 12.2.3).</summary>
internal sealed class BinaryPinPort(SimulatedDevice device, int number, bool isOutput) : BinaryPort
{
    private const byte Cq = 0x01;
    private const byte Iq = 0x02;
    private const byte HighCurrent = 0x04;
    private const int FirstHighCurrentPort = 3;

    protected override bool Act(byte before, ReadOnlySpan<byte> image)
    {
        device.SetOutput(number, isOutput && IsSet(Cq));
        return true;
    }

    protected override (int Status, byte[] Data) State()
    {
        var cq = isOutput ? IsSet(Cq) : device.Input(number);
        var iq = device.Input(device.Heads.Count + number);
        var highCurrent = isOutput && IsSet(HighCurrent) && number >= FirstHighCurrentPort;
        return ((cq ? Cq : 0) | (iq ? Iq : 0) | (highCurrent ? HighCurrent : 0), []);
    }
}
