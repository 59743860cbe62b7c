namespace FleetManager.Domain.Lines;

/// <summary>What is plugged into a channel.</summary>
public enum ChannelMode
{
    Rfid,
    Input,
    Output,
}
