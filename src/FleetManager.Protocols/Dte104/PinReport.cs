using FleetManager.Domain.Lines;

namespace FleetManager.Protocols.Dte104;

/// <summary>How the pins of an input or output port are reported.</summary>
internal static class PinReport
{
    private const int CqInput = 1;
    private const int IqInput = 2;

    public static void ReportPins(this IProtocolOutput output, ChannelSetup channel, (bool Cq, bool Iq) pins)
    {
        output.Sampled(channel.Number, []);

        // On an output port C/Qi is not measured; it only mirrors the output (12.2.3).
        if (channel.Mode == ChannelMode.Input)
        {
            output.Input(channel.Number, CqInput, pins.Cq);
        }

        output.Input(channel.Number, IqInput, pins.Iq);
    }
}
