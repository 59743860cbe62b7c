using FleetManager.Domain.Lines;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104Binary.Frames;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Dte104Binary;

/// <summary>
/// An input or output port (12.2.2, 12.2.3). Its codes leave it up, so that a load can be switched off.
/// </summary>
internal sealed class PinPort : Port
{
    private const int CqInput = 1;
    private const int IqInput = 2;

    private readonly bool _isOutput;
    private bool _needsCodes;

    public PinPort(ChannelSetup setup, TimeSpan commandLimit, IProtocolOutput output)
        : base(setup.Number, Control.None, commandLimit, output)
    {
        _isOutput = setup.Mode == ChannelMode.Output;
        if (_isOutput && setup.Settings[Dte104BinaryModel.HighCurrent] && HasHighCurrent(Number))
        {
            Handshake.Levels = Levels.HighCurrent;
        }
    }

    protected override bool NeedsUpkeep => _needsCodes;

    public static bool HasHighCurrent(int port) => port is 3 or 4;

    public Step SwitchOutput(Job job, bool on) => Switch(job, Levels.Output, on, reply => reply.Pins.HasFlag(Pins.Cq));

    protected override void Judge(PortReply reply)
    {
        _needsCodes = reply.IsFlagged && !Codes.AreCurrent(Now);
        if (!reply.Has(Status.Flagged | Status.CodesReady))
        {
            Codes.Clear();
        }

        Output.Sampled(Number, []);
        if (!_isOutput)
        {
            Output.Input(Number, CqInput, reply.Pins.HasFlag(Pins.Cq));
        }

        Output.Input(Number, IqInput, reply.Pins.HasFlag(Pins.Iq));
    }
}
